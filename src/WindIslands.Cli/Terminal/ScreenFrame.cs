using Spectre.Console.Rendering;

namespace WindIslands.Cli.Terminal;

/// <summary>
/// Lines drawn over those drawn before. Unlike Spectre's live display it leaves the cursor visible on a line of its
/// own, so the ^C that a terminal echoes cannot shift the picture, and a killed process leaves the terminal usable.
/// </summary>
internal sealed class ScreenFrame(IReadOnlyList<ScreenLine> lines, int linesBefore) : Renderable
{
    private const string EraseLine = "\e[2K";
    private const string EraseBelow = "\e[J";

    protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth)
    {
        yield return Segment.Control(ToStartOfLineAbove(linesBefore));
        foreach (var line in lines)
        {
            yield return Segment.Control(EraseLine);
            foreach (var segment in line.Segments(maxWidth))
                yield return segment;
            yield return Segment.LineBreak;
        }

        yield return Segment.Control(EraseBelow);
    }

    private static string ToStartOfLineAbove(int count) => count > 0 ? $"\r\e[{count}A" : "\r";
}
