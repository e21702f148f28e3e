package org.fieldfuse.charts.internal;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;

import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.covariance.internal.InputException;
import org.w3c.dom.Element;

/** Figures as pixels, PNG and SVG. None of it needs a display. */
public final class FigureExport {
    /** The width of an exported picture, in points. PNG has two pixels to the point, for print. */
    public static final int WIDTH = 960;

    private FigureExport() {
    }

    /** Rows of 0xRRGGBB pixels, {@code scale} of them to the point. */
    public record Pixels(int width, int height, int[] rgb) {
    }

    public static Pixels pixels(Figure figure, int width, int height, double scale) {
        BufferedImage image = image(figure, width, height, scale);
        return new Pixels(image.getWidth(), image.getHeight(),
                ((DataBufferInt) image.getRaster().getDataBuffer()).getData());
    }

    /** Writes a figure as PNG, SVG or CSV, by the file's extension. */
    public static void export(Figure figure, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".csv")) {
            figure.data().write(file);
        } else if (name.endsWith(".png") || name.endsWith(".svg")) {
            AtomicFile.write(file, path -> Files.write(path, name.endsWith(".png") ? png(figure) : svg(figure)));
        } else {
            throw new InputException("End the name " + file + " in .png, .svg or .csv.");
        }
    }

    static byte[] png(Figure figure) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.setUseCache(false);
        ImageIO.write(image(figure, WIDTH, figure.heightFor(WIDTH), 2), "png", bytes);
        return bytes.toByteArray();
    }

    static byte[] svg(Figure figure) throws IOException {
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(
                    DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument());
        } catch (ParserConfigurationException e) {
            throw new IOException(e);
        }
        context.setComment(null);
        context.setImageHandler(new EmbeddedImages());
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        int height = figure.heightFor(WIDTH);
        graphics.setSVGCanvasSize(new Dimension(WIDTH, height));
        figure.draw(graphics, WIDTH, height);
        Element root = graphics.getRoot();
        root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
        StringWriter text = new StringWriter();
        graphics.stream(root, text, false, true);
        // "Dialog" and the DTD mean nothing outside Java, and control characters in a name may not stand in XML.
        return text.toString().replace("'Dialog'", "sans-serif").replaceFirst("(?s)<!DOCTYPE.*?>\\s*", "")
                .replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", " ").getBytes(StandardCharsets.UTF_8);
    }

    private static BufferedImage image(Figure figure, int width, int height, double scale) {
        BufferedImage image = new BufferedImage((int) Math.max(1, Math.round(width * scale)),
                (int) Math.max(1, Math.round(height * scale)), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(scale, scale);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        figure.draw(graphics, width, height);
        graphics.dispose();
        return image;
    }
}
