package io.millrace.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A page of the manual, parted into prose and fenced blocks.
 *
 * @param name its path from the project's root
 * @param prose one string for each line of the page, which is empty for those of a block
 */
record Page(String name, List<String> prose, List<Block> blocks) {
    private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})\\s*([^\\s`]*)[^`]*");

    /** A fenced block, whose opening fence is on {@code line}, counted from 1. */
    record Block(String language, int line, String text) {}

    /** Reads the README and every page below {@code docs}. */
    static List<Page> allIn(Path root) throws IOException {
        List<Page> pages = new ArrayList<>(List.of(read(root, root.resolve("README.md"))));
        try (Stream<Path> files = Files.walk(root.resolve("docs"))) {
            for (Path file : files.sorted().toList()) {
                if (file.toString().endsWith(".md")) {
                    pages.add(read(root, file));
                }
            }
        }
        return pages;
    }

    static Page read(Path root, Path file) throws IOException {
        String name = root.relativize(file).toString();
        List<String> lines = Files.readAllLines(file);
        List<String> prose = new ArrayList<>(lines);
        List<Block> blocks = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            int start = next++;
            Matcher fence = FENCE.matcher(lines.get(start));
            if (fence.matches()) {
                while (next < lines.size() && !lines.get(next).strip().startsWith(fence.group(1))) {
                    next++;
                }
                if (next == lines.size()) {
                    throw new IllegalArgumentException(name + ":" + (start + 1) + ": the block is never closed");
                }
                String text = String.join("\n", lines.subList(start + 1, next++));
                blocks.add(new Block(fence.group(2).toLowerCase(Locale.ROOT), start + 1, text.stripIndent()));
                prose.subList(start, next).replaceAll(line -> "");
            }
        }
        return new Page(name, prose, blocks);
    }
}
