using System.Text.RegularExpressions;

namespace WindIslands.Formats.Yaml;

/// <summary>
/// Indents the later lines of bracketed lists. A pasted array often wraps to the left of its key, which YAML forbids
/// and PyYAML reads.
/// </summary>
internal static partial class WrappedLists
{
    /// <summary>The text with the same lines, so that places stay true.</summary>
    public static string Indented(string text)
    {
        const int deepestIndent = 4 * Limits.Nesting;
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var (depth, indent) = (0, 0);
        foreach (var (index, line) in lines.Index())
        {
            var code = line.Split(" #")[0];
            if (depth > 0)
                lines[index] = new string(' ', indent) + line.TrimStart();
            else if (OpeningPattern().Match(code) is { Success: true } opening)
                indent = Math.Min(opening.Length, deepestIndent);
            else
                continue;
            depth = Math.Max(0, depth + code.Count('[') - code.Count(']'));
        }
        return string.Join('\n', lines);
    }

    /// <summary>Up to a bracket that starts a value.</summary>
    [GeneratedRegex(@"^[ -]*([^\s#:\[-][^#:\[]*: +)?\[")]
    private static partial Regex OpeningPattern();
}
