package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;

/** A file that came in a zip archive or was compressed, and that is read from a temporary copy. */
record PackedFile(Path path, DataFile inner) implements DataFile {
    private static final Pattern COMPANION = Pattern.compile(
            "(?i)(.*/)?(\\..*|(readme|licen[cs]e|citation|metadata).*)|__MACOSX/.*"
            + "|.*\\.(dbf|shx|prj|cpg|qix|qpj|qmd|sb[nx]|xml|tfw|tifw|wld|msk|ovr|pdf|html?|md|docx?|png|jpe?g)");
    /** By file and time of change, so that a file which is opened again is not unpacked again. */
    private static final Map<String, Path> UNPACKED = new ConcurrentHashMap<>();

    /** Opens workbooks and other zip archives, and gzipped files that are not read from start to end. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) throws IOException {
            Path file = offered.path();
            ReadOptions options = ((OfferedFile) offered).options();
            boolean isZip = offered.head().startsWith("PK\3\4");
            if (isZip && !TextInput.isCompressed(file) && names(file).contains(Workbook.MAIN_PART)) {
                return Optional.of(Workbook.open(file, options));
            }
            if (!isZip && !(TextInput.isCompressed(file) && offered.head()
                    .matches("(?s)(CDF[\1\2\5]|\u0089HDF|II[*+]\0|MM\0[*+]|PAR1|SQLite f).*"))) {
                return Optional.empty();
            }
            Path member = member(file, options.sheet());
            return Optional.of(new PackedFile(file, named(file, member, () -> OfferedFile.open(member,
                    options.withSheet(null)))));
        }
    }

    private static List<String> names(Path file) {
        return FileErrors.reading(file, "a zip archive or a workbook", () -> {
            try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
                return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
            }
        });
    }

    /** A copy of the archive's one data file, or of the one that is {@code wanted}, with its sidecars. */
    static Path member(Path file, String wanted) {
        return UNPACKED.computeIfAbsent(file.toAbsolutePath() + " " + file.toFile().lastModified() + " "
                + file.toFile().length() + " " + wanted, key -> FileErrors.reading(file, "an archive", () -> {
            Path folder = Files.createTempDirectory("fieldfuse");
            folder.toFile().deleteOnExit();
            if (TextInput.isCompressed(file)) {
                return copy(TextInput.bytes(file), folder.resolve("unpacked"), file);
            }
            List<String> names = names(file);
            String chosen = choose(file, names, wanted);
            String stem = chosen.replaceFirst("\\.[^./]*$", "");
            Function<String, Path> copyOf = name -> folder.resolve("unpacked" + name.substring(stem.length())
                    .replaceAll("[^\\w.]", "_"));
            try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
                for (String name : names.stream().filter(each -> each.equals(chosen) || each.startsWith(stem + ".")
                && COMPANION.matcher(each).matches()).toList()) {
                    copy(zip.getInputStream(zip.getEntry(name)), copyOf.apply(name), file);
                }
            }
            return copyOf.apply(chosen);
        }));
    }

    private static String choose(Path file, List<String> names, String wanted) {
        UnreadFormats.refuseArchive(file, names);
        List<String> data = names.stream().filter(name -> !COMPANION.matcher(name).matches()).toList();
        List<String> chosen = data.stream().filter(name -> wanted == null || name.equals(wanted) || name.endsWith("/"
                + wanted)).toList();
        if (chosen.size() != 1 || chosen.get(0).matches("(?i).*\\.zip")) {
            throw new InputException(file + (data.size() > 1 ? " holds " + Names.list(data.stream())
                    + ". Name one with " + Remedy.SHEET + ", or unpack it."
                    : " holds no file of readings" + (wanted == null ? "" : " named " + wanted)
                    + ". Unpack it, and give that file."));
        }
        return chosen.get(0);
    }

    private static Path copy(InputStream from, Path to, Path archive) throws IOException {
        to.toFile().deleteOnExit();
        try (InputStream in = from; OutputStream out = Files.newOutputStream(to)) {
            long limit = TextInput.mostUnpacked(archive);
            long total = 0;
            for (byte[] chunk = in.readNBytes(TextInput.BUFFER); chunk.length > 0;
                    chunk = in.readNBytes(TextInput.BUFFER)) {
                total += chunk.length;
                Limits.require(total, limit, "decompressed bytes of " + archive, "Unpack it first");
                out.write(chunk);
            }
        }
        if (new String(TextInput.head(to), StandardCharsets.ISO_8859_1).startsWith("PK\3\4") && !names(to)
                .contains(Workbook.MAIN_PART) || TextInput.isCompressed(to)) {
            throw new InputException(archive + " holds another archive. Unpack it first.");
        }
        return to;
    }

    /** Messages name the archive, and not the copy. */
    static <T> T named(Path archive, Path copy, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(e.getMessage().replace(copy.toString(), archive.toString())
                    .replace(copy.resolveSibling("unpacked").toString(), archive + ": *"), e);
        }
    }

    @Override
    public List<Column> columns() {
        return inner.columns();
    }

    @Override
    public boolean hasOneValue(Column column) {
        return inner.hasOneValue(column);
    }

    @Override
    public boolean isEmpty(Column column) {
        return inner.isEmpty(column);
    }

    @Override
    public List<Georeference> georeferences() {
        return inner.georeferences();
    }

    @Override
    public DataFile after(DataFile first) {
        return new PackedFile(path, named(path, inner.path(), () -> inner.after(first)));
    }

    @Override
    public DataFile bare() {
        return inner.bare();
    }

    @Override
    public void read(Query query, TableBuilder table) {
        named(path, inner.path(), () -> {
            inner.read(query, table);
            return path;
        });
    }
}
