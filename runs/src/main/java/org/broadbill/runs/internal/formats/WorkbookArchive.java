package org.broadbill.runs.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * An .xlsx file, with the valid forms that fastexcel cannot read put in ones that it can, and with
 * what fastexcel does not report of it.
 */
final class WorkbookArchive {
  private static final int CHUNK = 1 << 20;

  /** Only results are read. fastexcel would rewrite shared formulas, and fails on some. */
  private static final Pattern FORMULA =
      Pattern.compile("<((?:\\w++:)?f)(?:\\s[^<>]*?)?(?:/>|>[^<]*+</\\1>)");

  /** A result of "", which fastexcel would not tell from none. */
  private static final Pattern EMPTY_TEXT =
      Pattern.compile(
          "(t=[\"']str[\"'][^<>]*+>\\s*+<(?:\\w++:)?f>=<[^<>]*+>\\s*+)<((?:\\w++:)?v)(?:\\s[^<>]*?)?(?:/>|></\\2>)");

  private static final Pattern ISO_DATE =
      Pattern.compile("(<(?:\\w++:)?c\\s[^<>]*?\\bt=)[\"']d[\"']");

  private static final Pattern NOT_CALCULATED =
      Pattern.compile(
          "<(?:\\w++:)?calcPr\\s[^<>]*?(fullCalcOnLoad=.(1|true)|calc(OnSave|Completed)=.(0|false))");

  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String TRANSITIONAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final ByteArrayOutputStream mended = new ByteArrayOutputStream();
  private boolean styled;
  private boolean awaitsCalculation;

  /** Its size is found by unpacking, since the sizes that an archive states may be false. */
  WorkbookArchive(byte[] bytes, String file) throws IOException {
    long total = 0;
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
        ZipOutputStream out = new ZipOutputStream(mended)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = zip.getInputStream(entry)) {
          String rest = "";
          for (byte[] read = in.readNBytes(CHUNK); read.length > 0; read = in.readNBytes(CHUNK)) {
            total += read.length;
            Limits.require(total >> 20, Limits.UNPACKED_MEGABYTES, file, "MB when unpacked");
            // Latin-1 keeps every byte. A cell that the chunk cuts waits for the next.
            String xml = rest + new String(read, ISO_8859_1);
            int cell = xml.lastIndexOf("c>");
            int end = read.length < CHUNK || cell < 0 ? xml.length() : cell + 2;
            out.write(mend(xml.substring(0, end)).getBytes(ISO_8859_1));
            rest = xml.substring(end);
          }
          out.write(mend(rest).getBytes(ISO_8859_1));
        }
      }
    }
  }

  byte[] bytes() {
    return mended.toByteArray();
  }

  /** Whether it has number formats. */
  boolean styled() {
    return styled;
  }

  /** Whether its writer left the formulas for a spreadsheet program to work out. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  private String mend(String xml) {
    styled |= xml.contains("spreadsheetml.styles+xml");
    awaitsCalculation |= xml.contains("calcPr") && NOT_CALCULATED.matcher(xml).find();
    String plain = FORMULA.matcher(xml.replace(STRICT, TRANSITIONAL)).replaceAll("<$1>=</$1>");
    return ISO_DATE
        .matcher(EMPTY_TEXT.matcher(plain).replaceAll("$1<$2> </$2>"))
        .replaceAll("$1\"str\"");
  }
}
