package retune.protocol;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Set;
import java.util.stream.IntStream;
import retune.network.Plan;
import retune.network.Retuning;

/**
 * A plan is an array of channels. A long one is Base64 of big-endian 16-bit channels instead, which
 * keeps the largest plan within one Kafka record. One with codes is an object that holds it packed,
 * as an upload is.
 */
final class PlanJson {
  private static final int LONGEST_ARRAY = 20_000;

  private static final String PACKED = "packed";

  private PlanJson() {}

  static final class Writer extends JsonSerializer<Plan> {
    @Override
    public void serialize(Plan plan, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      if (plan.hasCodes()) {
        out.writeStartObject();
        out.writeBinaryField(
            PACKED, NetworkCodec.encodeStart(new Retuning(plan, Set.of(), Retuning.UNLIMITED, 0)));
        out.writeEndObject();
        return;
      }
      if (plan.size() <= LONGEST_ARRAY) {
        out.writeArray(plan.toArray(), 0, plan.size());
        return;
      }
      ByteBuffer bytes = ByteBuffer.wrap(new byte[2 * plan.size()]);
      for (int trx = 0; trx < plan.size(); trx++) {
        bytes.putShort((short) plan.channel(trx));
      }
      out.writeString(Base64.getEncoder().encodeToString(bytes.array()));
    }
  }

  static final class Reader extends JsonDeserializer<Plan> {
    @Override
    public Plan deserialize(JsonParser in, DeserializationContext context) throws IOException {
      if (in.hasToken(JsonToken.START_OBJECT)) {
        byte[] packed = context.readTree(in).path(PACKED).binaryValue();
        return NetworkCodec.decodeStart(
                requireNonNullElse(packed, new byte[0]), Retuning.UNLIMITED, 0)
            .from();
      }
      if (!in.hasToken(JsonToken.VALUE_STRING)) {
        return new Plan(context.readValue(in, int[].class));
      }
      ByteBuffer bytes = ByteBuffer.wrap(in.getBinaryValue());
      return new Plan(
          IntStream.range(0, bytes.remaining() / 2).map(trx -> bytes.getShort(2 * trx)).toArray());
    }
  }
}
