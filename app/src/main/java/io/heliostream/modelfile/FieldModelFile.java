package io.heliostream.modelfile;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.prediction.FieldModel;
import io.heliostream.shadow.ModelEvidence;
import io.heliostream.table.OutputFile;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A field model as JSON that people can read, with the field that it was fitted for. */
public final class FieldModelFile {
  private static final int FORMAT_VERSION = 1;
  private static final long MOST_BYTES = 1 << 20;
  private static final double APERTURE_TOLERANCE = 0.01;
  private static final String EVIDENCE = "evidence";
  private static final String CURE = " Make one with `heliostream fit`.";

  private record Content(
      int formatVersion, FieldType fieldType, double apertureM2, FieldModel fieldModel) {}

  private record Evidence(ModelEvidence evidence) {}

  private FieldModelFile() {}

  public static void write(Path path, FieldModel model, FieldSpec field) {
    write(path, model, field, Optional.empty());
  }

  /** With what a shadow replay needs to know of the fit. Earlier releases ignore that part. */
  public static void write(
      Path path, FieldModel model, FieldSpec field, Optional<ModelEvidence> evidence) {
    Content content = new Content(FORMAT_VERSION, field.type(), field.apertureM2(), model);
    ObjectNode json = StoredJson.mapper().valueToTree(content);
    evidence.ifPresent(known -> json.set(EVIDENCE, StoredJson.mapper().valueToTree(known)));
    OutputFile.write(path, json.toPrettyString() + "\n");
  }

  /** Empty for a model from an earlier release. */
  public static Optional<ModelEvidence> readEvidence(Path path) {
    return Optional.ofNullable(parse(path, Evidence.class, json -> json.has(EVIDENCE)))
        .map(Evidence::evidence);
  }

  /** Reads a model, and refuses one that was fitted for another field. */
  public static FieldModel read(Path path, FieldSpec field) {
    Content content = Objects.requireNonNull(parse(path, Content.class, json -> true));
    if (content.fieldType() != field.type()
        || !(Math.abs(content.apertureM2() / field.apertureM2() - 1) <= APERTURE_TOLERANCE)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s was fitted for a %s field of %.1f m2, and this plant has a %s field of %.1f m2.%s",
              path,
              StoredJson.word(content.fieldType()),
              content.apertureM2(),
              StoredJson.word(field.type()),
              field.apertureM2(),
              CURE));
    }
    return content.fieldModel();
  }

  private static <T> @Nullable T parse(Path path, Class<T> part, Predicate<JsonNode> present) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException("There is no field model at " + path + "." + CURE);
    }
    ObjectReader reader =
        StoredJson.mapper()
            .reader(
                DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
    try {
      if (Files.size(path) > MOST_BYTES) {
        throw new BadInputException(path + " is over 1 MB, too large for a field model." + CURE);
      }
      JsonNode json = reader.readTree(Files.readAllBytes(path));
      checkVersion(path, json);
      return present.test(json) ? reader.treeToValue(json, part) : null;
    } catch (JsonMappingException e) {
      throw new BadInputException(path + " is damaged" + where(e) + "." + CURE, e);
    } catch (JacksonException | CharConversionException e) {
      throw new BadInputException(path + " is damaged, or is not a field model." + CURE, e);
    } catch (IOException e) {
      throw new BadInputException(path + " cannot be read. Check its permissions.", e);
    }
  }

  private static void checkVersion(Path path, JsonNode json) {
    int version = json.path("format_version").asInt();
    if (version > FORMAT_VERSION) {
      throw new BadInputException(
          path
              + " has format version "
              + version
              + ", and this release reads up to "
              + FORMAT_VERSION
              + ". Upgrade Heliostream, or fit the model again.");
    }
    if (version < 1 || !json.has("field_model")) {
      throw new BadInputException(path + " is not a field model." + CURE);
    }
  }

  private static String where(JsonMappingException e) {
    String key =
        e.getPath().stream()
            .map(JsonMappingException.Reference::getFieldName)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("."));
    return (key.isEmpty() ? "" : " at " + key)
        + (e.getCause() instanceof IllegalArgumentException cause ? ": " + cause.getMessage() : "");
  }
}
