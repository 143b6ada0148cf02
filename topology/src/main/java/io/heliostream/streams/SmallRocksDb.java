package io.heliostream.streams;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.Options;

/**
 * The stores are read only at start-up, so they have small write buffers and are seldom compacted.
 */
public final class SmallRocksDb implements RocksDBConfigSetter {
  @Override
  public void setConfig(String storeName, Options options, Map<String, Object> configs) {
    options.setWriteBufferSize(4L << 20);
    options.setMaxWriteBufferNumber(2);
    options.setLevel0FileNumCompactionTrigger(12);
    options.setKeepLogFileNum(2);
  }

  @Override
  public void close(String storeName, Options options) {
    // Nothing was allocated.
  }
}
