package org.fieldfuse.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;

/** Standard output, on which a failed write is an error. System.out and a PrintWriter would keep it to themselves. */
public final class StandardOutput extends OutputStream {
    private final OutputStream out;
    private boolean hasFailed;

    private StandardOutput(OutputStream out) {
        this.out = out;
    }

    /** Takes it for results alone. What a library or a plug-in prints goes to standard error from now on. */
    public static PrintWriter claim() {
        System.setOut(System.err);
        return over(new FileOutputStream(FileDescriptor.out));
    }

    static PrintWriter over(OutputStream out) {
        return new PrintWriter(new StandardOutput(out), true, StandardCharsets.UTF_8);
    }

    @Override
    public void write(int single) {
        write(new byte[] {(byte) single}, 0, 1);
    }

    /** The first failure ends the command. What is flushed on the way out is dropped. */
    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            if (!hasFailed) {
                out.write(bytes, offset, length);
            }
        } catch (IOException e) {
            hasFailed = true;
            throw new OutputException("Cannot write to standard output: " + FileErrors.reason(e), e);
        }
    }
}
