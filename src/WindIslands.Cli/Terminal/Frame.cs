using Spectre.Console.Rendering;

namespace WindIslands.Cli.Terminal;

/// <summary>
/// Lines drawn over those drawn before. Unlike Spectre's live display it leaves the cursor visible on a line of its own,
/// so the ^C that a terminal echoes cannot shift the picture, and a killed process leaves the terminal usable.
/// </summary>
internal sealed class Frame(IReadOnlyList<ScreenLine> lines, int linesBefore) : Renderable
{
    private const string EraseLine = "\e[2K",
        EraseBelow = "\e[J";

    protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth)
    {
        yield return Segment.Control(linesBefore > 0 ? $"\r\e[{linesBefore}A" : "\r");
        foreach (var line in lines)
        {
            yield return Segment.Control(EraseLine);
            foreach (var segment in line.Segments(maxWidth))
                yield return segment;
            yield return Segment.LineBreak;
        }

        yield return Segment.Control(EraseBelow);
    }
}
