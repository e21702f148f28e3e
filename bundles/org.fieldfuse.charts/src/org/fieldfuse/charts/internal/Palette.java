package org.fieldfuse.charts.internal;

/** Colour scales whose lightness changes evenly. */
public enum Palette {
    /** Viridis, by van der Walt and Smith (CC0). */
    FIELD("Viridis", 0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725),
    /** Magma, by the same. */
    UNCERTAINTY("Magma", 0x000004, 0x1d1147, 0x51127c, 0x832681, 0xb73779, 0xe75263, 0xfc8961, 0xfec488, 0xfcfdbf),
    /** From blue through a light grey at zero to red. */
    ERROR("Blue to red", 0x24479c, 0x4f7cc4, 0x8fb1dd, 0xc6d7ea, 0xf2f2f0, 0xf2ccb8, 0xe69877, 0xcc5a42, 0x9c1c24),
    /** One hue, for print. */
    BLUES("White to blue", 0xf5f9fd, 0xc4daee, 0x6fa9d3, 0x2c6eb0, 0x0b2d66),
    GREYS("White to black", 0xfafafa, 0x101010);

    private final String title;
    private final int[] stops;

    Palette(String title, int... stops) {
        this.title = title;
        this.stops = stops;
    }

    public String title() {
        return title;
    }

    /** The colour as 0xRRGGBB at a position from 0 to 1, beyond which it stays the same. */
    public int rgb(double position) {
        double scaled = Math.max(0, Math.min(1, position)) * (stops.length - 1);
        int below = Math.min(stops.length - 2, (int) scaled);
        double t = scaled - below;
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= (int) Math.round((1 - t) * (stops[below] >> shift & 255) + t * (stops[below + 1] >> shift & 255))
                    << shift;
        }
        return rgb;
    }
}
