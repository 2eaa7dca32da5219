using System.Text;

namespace WindIslands.Cli.Terminal;

/// <summary>Drops what cannot be written. A terminal that has hung up must not end a run before it is saved.</summary>
internal sealed class ForgivingWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public static void GuardStandardError() => Console.SetError(new ForgivingWriter(Console.Error));

    /// <summary>Only after a hang-up, since otherwise a result that cannot be printed is a fault.</summary>
    public static void GuardStandardOutput() => Console.SetOut(new ForgivingWriter(Console.Out));

    public override void Write(char value) => Try(() => inner.Write(value));

    public override void Write(string? value) => Try(() => inner.Write(value));

    public override void WriteLine(string? value) => Try(() => inner.WriteLine(value));

    public override void Flush() => Try(inner.Flush);

    private static void Try(Action write)
    {
        try
        {
            write();
        }
        catch (IOException)
        {
            // There is nowhere left to say so.
        }
    }
}
