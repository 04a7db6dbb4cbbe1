import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;

/** Runs a generated lexer on request. The arguments are its class and the path of the input. */
public final class LexerDriver extends BaseErrorListener {
    private long errors;
    private int firstErrorLine;

    public static void main(String[] arguments) throws Exception {
        CharStream text = CharStreams.fromString(Files.readString(Path.of(arguments[1])));
        Lexer lexer =
                (Lexer) Class.forName(arguments[0]).getConstructor(CharStream.class).newInstance(text);
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
        for (String request; (request = requests.readLine()) != null; ) {
            // This rewinds the text, and keeps the DFA that the lexer has built so far.
            lexer.reset();
            switch (request) {
                case "check":
                    new LexerDriver().check(lexer);
                    break;
                case "time":
                    time(lexer);
                    break;
                default:
                    throw new IllegalArgumentException("unknown request " + request);
            }
        }
    }

    private void check(Lexer lexer) {
        lexer.removeErrorListeners();
        lexer.addErrorListener(this);
        long tokens = 0;
        long checksum = 0;
        for (Token token; (token = lexer.nextToken()).getType() != Token.EOF; ) {
            tokens++;
            checksum = mix(checksum, token.getStopIndex() + 1 - token.getStartIndex());
            checksum = mix(checksum, token.getChannel());
        }
        System.out.println(
                tokens + " " + Long.toUnsignedString(checksum) + " " + errors + " " + firstErrorLine);
    }

    /** The same as in driver.rs. */
    private static long mix(long checksum, long value) {
        return (checksum ^ value) * 0x100_0000_01b3L;
    }

    private static void time(Lexer lexer) {
        long start = System.nanoTime();
        long tokens = 0;
        while (lexer.nextToken().getType() != Token.EOF) {
            tokens++;
        }
        long nanoseconds = System.nanoTime() - start;
        System.out.println(nanoseconds + " " + tokens);
    }

    @Override
    public void syntaxError(
            Recognizer<?, ?> lexer,
            Object symbol,
            int line,
            int column,
            String message,
            RecognitionException cause) {
        if (errors++ == 0) {
            firstErrorLine = line;
        }
    }
}
