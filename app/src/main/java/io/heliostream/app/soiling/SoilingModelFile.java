package io.heliostream.app.soiling;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.soiling.DepositionModel;
import io.heliostream.table.OutputFile;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A deposition model as a JSON file. */
final class SoilingModelFile {
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_BYTES = 1 << 16;

  private record Content(int formatVersion, DepositionModel soilingModel) {}

  private SoilingModelFile() {}

  static void write(Path path, DepositionModel model) {
    JsonNode json = StoredJson.mapper().valueToTree(new Content(FORMAT_VERSION, model));
    OutputFile.write(path, json.toPrettyString() + "\n");
  }

  static DepositionModel read(Path path) {
    ObjectReader reader =
        StoredJson.mapper()
            .reader(
                DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MOST_BYTES);
      JsonNode json = in.read() < 0 ? reader.readTree(bytes) : null;
      if (json == null || !json.has("soiling_model")) {
        throw refusal(path, "is not a soiling model");
      }
      if (json.path("format_version").asInt() > FORMAT_VERSION) {
        throw refusal(path, "was written by a newer Heliostream");
      }
      return reader.treeToValue(json, Content.class).soilingModel();
    } catch (JacksonException | CharConversionException e) {
      throw refusal(path, "is damaged, or is not a soiling model");
    } catch (IOException e) {
      throw refusal(path, Files.exists(path) ? "cannot be read as a file" : "does not exist");
    }
  }

  private static BadInputException refusal(Path path, String cause) {
    return new BadInputException(path + " " + cause + ". Make one with `heliostream soiling fit`.");
  }
}
