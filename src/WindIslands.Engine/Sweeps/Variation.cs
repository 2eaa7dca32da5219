using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace WindIslands.Engine.Sweeps;

/// <summary>One key of a study, or the random seed, and the values that a sweep gives it.</summary>
/// <param name="Key">Dotted, as in <c>wake.model</c>.</param>
/// <param name="Values">Each is YAML as the user wrote it, and as <c>--set</c> takes it.</param>
internal sealed record Variation(string Key, string[] Values)
{
    public const string SeedKey = "seed";

    /// <returns>Null unless the text is <c>KEY=[a, b, c]</c>, with at least one value.</returns>
    public static Variation? Parse(string text)
    {
        if (text.Split('=', 2) is not [var key, var list] || !IsKey(key.Trim()))
            return null;

        try
        {
            return ItemsOf(list) is [_, ..] values ? new(key.Trim(), [.. values.Distinct()]) : null;
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>A key becomes the heading of a column, and part of a folder's name.</summary>
    private static bool IsKey(string key) =>
        key.Length > 0
        && char.IsLetter(key[0])
        && key.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_' or '-');

    /// <summary>The scanner only finds the commas between items, since the study's reader gives each its meaning.</summary>
    private static List<string> ItemsOf(string list)
    {
        if (
            TokensOf(list).ToArray()
            is not [StreamStart, FlowSequenceStart opening, .. var inner, FlowSequenceEnd closing, StreamEnd]
        )
            return [];

        List<Token> separators = [opening];
        var depth = 0;
        foreach (var token in inner)
        {
            if (token is FlowSequenceStart or FlowMappingStart)
                depth++;
            else if (token is FlowSequenceEnd or FlowMappingEnd)
                depth--;
            else if (token is FlowEntry && depth == 0)
                separators.Add(token);

            if (depth < 0)
                return [];
        }

        int[] places = [.. separators.Append(closing).Select(token => (int)token.Start.Index)];
        var items = places.Zip(places[1..], (before, after) => list[(before + 1)..after].Trim());
        return depth == 0 ? [.. items.Where(item => item.Length > 0)] : [];
    }

    private static IEnumerable<Token> TokensOf(string text)
    {
        var scanner = new Scanner(new StringReader(text));
        while (scanner.MoveNext() && scanner.Current is { } token)
        {
            yield return token;
            if (token is Error)
                yield break;
        }
    }
}
