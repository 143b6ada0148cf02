package io.heliostream.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.HeatTransferFluid;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A fluid as its key, or as an object where it is a user's table. */
final class FluidJson {
  /**
   * Format 1 wrote these with no last hyphen. They still are, since digests of a field hold them.
   */
  private static final Map<String, String> RELEASED_SPELLINGS =
      Map.of(
          "propylene-glycol-30", "propylene-glycol30", "propylene-glycol-50", "propylene-glycol50");

  private record Tabulated(List<HeatTransferFluid.Point> table, double freezesC) {}

  private interface StoredNames {
    @JsonProperty("fluid")
    HeatTransferFluid medium();
  }

  private FluidJson() {}

  static SimpleModule module() {
    return new SimpleModule("fluid")
        .setMixInAnnotation(FieldSpec.class, StoredNames.class)
        .addSerializer(HeatTransferFluid.class, new Writer())
        .addDeserializer(HeatTransferFluid.class, new Reader());
  }

  private static final class Writer extends JsonSerializer<HeatTransferFluid> {
    @Override
    public void serialize(HeatTransferFluid fluid, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      provider.defaultSerializeValue(
          fluid.table().isEmpty()
              ? RELEASED_SPELLINGS.getOrDefault(fluid.key(), fluid.key())
              : new Tabulated(fluid.table(), fluid.freezingC()),
          json);
    }
  }

  private static final class Reader extends JsonDeserializer<HeatTransferFluid> {
    @Override
    public HeatTransferFluid deserialize(JsonParser json, DeserializationContext context)
        throws IOException {
      if (json.hasToken(JsonToken.VALUE_STRING)) {
        String stored = json.getText();
        String key =
            RELEASED_SPELLINGS.entrySet().stream()
                .filter(entry -> entry.getValue().equals(stored))
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(stored);
        return HeatTransferFluid.ofKey(key)
            .orElseThrow(
                () -> context.weirdStringException(key, HeatTransferFluid.class, "no such fluid"));
      }
      Tabulated stored = context.readValue(json, Tabulated.class);
      return HeatTransferFluid.ofTable(stored.table(), stored.freezesC());
    }
  }
}
