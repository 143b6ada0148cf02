package io.heliostream.gateway;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Template;

/**
 * The metrics that commands are written to, as their device's birth declared them. A node takes a
 * template's member only inside its template, and nodes differ in the field that holds a UInt32.
 */
final class DeclaredMetrics {
  /** For each device and written path, the declared metric, after the templates around it. */
  private final Map<SparkplugAddress, Map<String, List<Metric>>> declared =
      new ConcurrentHashMap<>();

  private final Map<SparkplugAddress, Set<String>> written = new LinkedHashMap<>();

  DeclaredMetrics(List<Write> writes) {
    for (Write write : writes) {
      for (Write.Field field : write.fields()) {
        if (write.format() == PayloadFormat.SPARKPLUG
            && (field.path().contains("/") || field.type() == Write.Type.UINT32)) {
          written
              .computeIfAbsent(
                  SparkplugAddress.of(write.topic()).orElseThrow(), key -> new HashSet<>())
              .add(field.path());
        }
      }
    }
  }

  /** The devices whose births may change how they are written to. */
  Set<SparkplugAddress> devices() {
    return written.keySet();
  }

  void learn(SparkplugAddress device, Payload birth) {
    Map<String, List<Metric>> found = new HashMap<>();
    Set<String> paths = written.getOrDefault(device, Set.of());
    birth.getMetricsList().forEach(metric -> find(metric, "", List.of(), paths, found));
    declared.put(device, found);
  }

  private static void find(
      Metric metric,
      String prefix,
      List<Metric> around,
      Set<String> paths,
      Map<String, List<Metric>> found) {
    String path = prefix + metric.getName();
    Template template = metric.getTemplateValue();
    if (!metric.hasTemplateValue()) {
      if (paths.contains(path)) {
        found.put(path, Stream.concat(around.stream(), Stream.of(metric)).toList());
      }
    } else if (!template.getIsDefinition()
        && paths.stream().anyMatch(one -> one.startsWith(path))) {
      List<Metric> inside = Stream.concat(around.stream(), Stream.of(instance(metric))).toList();
      template.getMetricsList().forEach(member -> find(member, path + "/", inside, paths, found));
    }
  }

  /** A template instance with no members. */
  private static Metric instance(Metric metric) {
    Template.Builder template = metric.getTemplateValue().toBuilder().clearMetrics();
    if (template.getVersion().isEmpty()) {
      template.clearVersion();
    }
    return Metric.newBuilder()
        .setName(metric.getName())
        .setDatatype(DataType.Template_VALUE)
        .setTemplateValue(template)
        .build();
  }

  /** Metrics under their full paths, in the form that the device declared. Others stay as given. */
  List<Metric> shaped(SparkplugAddress device, List<Metric> metrics) {
    Template.Builder top = Template.newBuilder();
    for (Metric metric : metrics) {
      List<Metric> chain =
          declared.getOrDefault(device, Map.of()).getOrDefault(metric.getName(), List.of(metric));
      Template.Builder into = top;
      for (Metric instance : chain.subList(0, chain.size() - 1)) {
        into = member(into, instance).setTimestamp(metric.getTimestamp()).getTemplateValueBuilder();
      }
      Metric leaf = chain.get(chain.size() - 1);
      Metric.Builder value = metric.toBuilder().setName(leaf.getName());
      if (metric.getDatatype() == DataType.UInt32_VALUE && leaf.hasIntValue()) {
        value.setIntValue((int) metric.getLongValue());
      }
      into.addMetrics(value);
    }
    return top.build().getMetricsList();
  }

  /** Members of one template go in one instance of it. */
  private static Metric.Builder member(Template.Builder template, Metric instance) {
    return template.getMetricsBuilderList().stream()
        .filter(metric -> metric.getName().equals(instance.getName()))
        .findFirst()
        .orElseGet(() -> template.addMetricsBuilder().mergeFrom(instance));
  }
}
