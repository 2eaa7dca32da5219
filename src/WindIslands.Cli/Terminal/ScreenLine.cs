using Spectre.Console;
using Spectre.Console.Rendering;

namespace WindIslands.Cli.Terminal;

/// <summary>One line of a live view, in styled parts. Its text is never read as markup, and never wraps.</summary>
internal sealed class ScreenLine
{
    private readonly List<(string Text, Style Style)> _parts = [];

    public ScreenLine(string text = "", Style? style = null) => Add(text, style);

    public static Style Bold { get; } = new(decoration: Decoration.Bold);

    public static Style Heading { get; } = new(Color.Teal, decoration: Decoration.Bold);

    public int Width => _parts.Sum(part => part.Text.GetCellWidth());

    public ScreenLine Add(string text, Style? style = null)
    {
        _parts.Add((ConsoleText.OneLine(text), style ?? Style.Plain));
        return this;
    }

    public ScreenLine Add(ScreenLine other)
    {
        _parts.AddRange(other._parts);
        return this;
    }

    public ScreenLine PadTo(int column) => Add(new string(' ', Math.Max(0, column - Width)));

    public IEnumerable<Segment> Segments(int width)
    {
        foreach (var (text, style) in _parts)
        {
            var shown = ConsoleText.Clip(text, width);
            width -= shown.GetCellWidth();
            yield return new(shown, style);
        }
    }
}
