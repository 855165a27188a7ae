package io.github.discio.beam.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.RecordFields;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.problem.IoProblem;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.InvalidNumberEncodingException;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Records in an Avro container file. */
public final class AvroCatalog {
  /** The header key of the record count. Without it, Avro would not notice a truncated file. */
  public static final String RECORDS_KEY = "discio.records";

  private static final long MICROS = 1_000_000;

  /** Avro's default marker is random, and equal catalogs should have equal bytes. */
  private static final byte[] SYNC = HexFormat.of().parseHex("d15c10a9e3427bf6805e1cc7349b62fd");

  private static final RecordFields.Form<GenericRecord> RECORDS =
      new RecordFields.Form<>() {
        @Override
        public GenericRecord make(Schema type, @Nullable Object... values) {
          GenericRecord record = new GenericData.Record(type);
          for (int i = 0; i < values.length; i++) {
            record.put(i, values[i]);
          }
          return record;
        }

        @Override
        public @Nullable Object get(GenericRecord record, String field) {
          return record.get(field);
        }

        @Override
        public Object fromTime(Instant time) {
          return time.getEpochSecond() * MICROS + time.getNano() / 1000;
        }

        @Override
        public Instant toTime(Object value) {
          return Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS);
        }

        @Override
        public Object fromBytes(byte[] bytes) {
          return ByteBuffer.wrap(bytes);
        }

        @Override
        public byte[] toBytes(Object value) {
          ByteBuffer buffer = ((ByteBuffer) value).duplicate();
          byte[] bytes = new byte[buffer.remaining()];
          buffer.get(bytes);
          return bytes;
        }
      };

  private AvroCatalog() {}

  /** Writes records to a stream, which it closes. */
  public static final class Writer implements Closeable {
    private final DataFileWriter<GenericRecord> out =
        new DataFileWriter<>(new GenericDatumWriter<>(RecordFields.AVRO));

    public Writer(OutputStream stream, Map<String, String> header) throws IOException {
      // Deflate is the one compression that every Avro reader must have.
      out.setCodec(CodecFactory.deflateCodec(Deflater.BEST_SPEED));
      new TreeMap<>(header).forEach(out::setMeta);
      out.create(RecordFields.AVRO, stream, SYNC);
    }

    public void write(DiscFile file) throws IOException {
      out.append(RecordFields.write(file, RECORDS));
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  /**
   * The texts in the header of a catalog; none if it is no Avro file. Avro's own reader would also
   * parse the schema, which is most of the time that a folder of thousands of catalogs takes.
   */
  public static Map<String, String> header(String location) throws IOException {
    Map<String, String> header = new HashMap<>();
    try (InputStream stream = new BufferedInputStream(Store.of(location).read(location))) {
      if (!Arrays.equals(
          stream.readNBytes(DataFileConstants.MAGIC.length), DataFileConstants.MAGIC)) {
        return Map.of();
      }
      BinaryDecoder in = DecoderFactory.get().directBinaryDecoder(stream, null);
      for (long left = in.readMapStart(); left > 0; left = left > 1 ? left - 1 : in.mapNext()) {
        header.put(text(in, stream), text(in, stream));
      }
      return header;
    } catch (EOFException
        | InvalidNumberEncodingException
        | AvroRuntimeException
        | UnsupportedOperationException notAvro) {
      return Map.of();
    }
  }

  /** Allocates only as bytes arrive, since the length may be damaged. */
  private static String text(BinaryDecoder in, InputStream stream) throws IOException {
    int length = in.readInt();
    byte[] bytes = stream.readNBytes(Math.max(0, length));
    if (bytes.length != length) {
      throw new EOFException();
    }
    return new String(bytes, UTF_8);
  }

  /** Reads all records, and throws if one is invalid. */
  public static void read(String location, Consumer<DiscFile> files) throws IOException {
    List<IOException> faults = new ArrayList<>();
    read(location, files, faults::add);
    if (!faults.isEmpty()) {
      throw faults.get(0);
    }
  }

  /** Reads all records. An invalid one goes to {@code faults}, and reading continues. */
  public static void read(String location, Consumer<DiscFile> files, Consumer<IOException> faults)
      throws IOException {
    try (InputStream stream = Store.of(location).read(location);
        DataFileStream<GenericRecord> records = open(stream)) {
      long count = 0;
      for (GenericRecord record : records) {
        count++;
        DiscFile file;
        try {
          file = RecordFields.read(record, RECORDS);
        } catch (IllegalArgumentException | ArithmeticException e) {
          faults.accept(undecodable("record " + count + " is not understood: " + e.getMessage()));
          continue;
        }
        files.accept(file);
      }
      String promised = records.getMetaString(RECORDS_KEY);
      if (promised != null && !promised.equals(Long.toString(count))) {
        throw IoProblem.PAST_END.exception(
            "the catalog ends after " + count + " of " + promised + " records");
      }
    } catch (AvroRuntimeException e) {
      throw undecodable("not a readable catalog: " + e.getMessage());
    }
  }

  private static IOException undecodable(String message) {
    return IoProblem.CANNOT_DECODE.exception(message);
  }

  private static DataFileStream<GenericRecord> open(InputStream stream) throws IOException {
    return new DataFileStream<>(stream, new GenericDatumReader<>(RecordFields.AVRO));
  }
}
