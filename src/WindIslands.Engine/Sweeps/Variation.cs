using YamlDotNet.Core;
using YamlDotNet.Core.Events;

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

    /// <summary>The parser only finds where each item ends, since the study's reader gives it its meaning.</summary>
    private static List<string> ItemsOf(string list)
    {
        var parser = new Parser(new StringReader(list));
        parser.Consume<StreamStart>();
        parser.Consume<DocumentStart>();
        if (parser.Consume<SequenceStart>().Style != SequenceStyle.Flow)
            return [];

        List<string> items = [];
        while (!parser.Accept<SequenceEnd>(out _))
        {
            var start = (int)parser.Current!.Start.Index;
            parser.SkipThisAndNestedEvents();
            var next = (int)parser.Current!.Start.Index;
            items.Add(list[start..next].Trim().TrimEnd(',').TrimEnd());
        }

        parser.Consume<SequenceEnd>();
        parser.Consume<DocumentEnd>();
        parser.Consume<StreamEnd>();
        return items;
    }
}
