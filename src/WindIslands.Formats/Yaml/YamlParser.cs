using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace WindIslands.Formats.Yaml;

/// <summary>Builds values from YAML events, refusing doubled keys and documents that expand past the limits.</summary>
internal sealed class YamlParser(Parser events, Func<YamlValue, YamlValue> include)
{
    private const string MergeKey = "<<";

    private readonly Dictionary<AnchorName, (YamlValue Value, long Size)> _anchors = [];

    /// <summary>The values so far, with aliases expanded.</summary>
    private long _size;

    /// <param name="text">One YAML document.</param>
    /// <param name="root">Its file and key. Where it has no line, no lines are reported.</param>
    /// <param name="include">Gives the value of an <c>!include</c> from its file name.</param>
    public static YamlValue Parse(string text, YamlLocation root, Func<YamlValue, YamlValue> include)
    {
        try
        {
            return ParseStrictly(text, root, include);
        }
        catch (InputException fault) when (fault.InnerException is not null)
        {
            try
            {
                return ParseStrictly(WrappedLists.Indented(text), root, include);
            }
            catch (InputException second) when (second.InnerException is not null)
            {
                throw fault;
            }
        }
    }

    /// <summary>A fault of syntax has the library's own as its inner exception.</summary>
    private static YamlValue ParseStrictly(string text, YamlLocation root, Func<YamlValue, YamlValue> include)
    {
        try
        {
            return new YamlParser(new Parser(new StringReader(text)), include).ReadDocument(root);
        }
        catch (YamlException fault)
        {
            var cause = MessageText.Shorten(fault.Message, MessageText.SentenceLength).TrimEnd('.');
            var remedy = text.Contains('\t')
                ? "Indent with spaces, not tabs"
                : "Check the indentation, brackets and quotes";
            throw new InputException($"{AtLine(root, fault.Start)}: it is not valid YAML. {cause}. {remedy}.", fault);
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException or OverflowException)
        {
            // YamlDotNet's scanner fails like this on some unclosed brackets and bad escapes.
            var location = root with { Line = 0 };
            throw new InputException(
                $"{location}: it is not valid YAML. Look for an unclosed bracket or quote.",
                fault
            );
        }
    }

    private static YamlLocation AtLine(YamlLocation location, Mark mark) =>
        location.HasLine ? location with { Line = (int)mark.Line } : location;

    private YamlValue ReadDocument(YamlLocation root)
    {
        events.Consume<StreamStart>();
        if (!events.TryConsume<DocumentStart>(out _))
            return YamlValue.Scalar(root, null);
        var document = ReadValue(root, depth: 0);
        events.Consume<DocumentEnd>();
        if (events.TryConsume<DocumentStart>(out _) && ReadValue(root, depth: 0) is { IsNull: false } second)
            throw second.Fault("a second YAML document starts here. Remove the '---' before it.");
        return document;
    }

    private YamlValue ReadValue(YamlLocation parent, int depth)
    {
        var location = AtLine(parent, events.Current!.Start);
        if (depth > Limits.Nesting)
            throw location.WithoutKey().Fault($"{Limits.Passed("levels of nesting", Limits.Nesting)}. Flatten it.");
        if (events.TryConsume<AnchorAlias>(out var alias))
            return Resolve(alias, location);

        var sizeBefore = _size;
        Count(1, location);
        var start = events.Consume<NodeEvent>();
        var value = start switch
        {
            Scalar scalar => ReadScalar(scalar, location),
            SequenceStart => ReadList(location, depth),
            _ => ReadMap(location, depth),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor] = (value, _size - sizeBefore);
        return value;
    }

    private YamlValue Resolve(AnchorAlias alias, YamlLocation location)
    {
        if (!_anchors.TryGetValue(alias.Value, out var anchored))
            throw location.Fault($"the alias *{alias.Value} has no complete anchor before it. Define it first.");
        Count(anchored.Size, location);
        return anchored.Value;
    }

    private void Count(long values, YamlLocation location)
    {
        _size += values;
        if (_size > Limits.Values)
            throw location.Fault($"{Limits.Passed("values, with its aliases expanded", Limits.Values)}. Use fewer.");
    }

    private YamlValue ReadScalar(Scalar scalar, YamlLocation location)
    {
        if (!scalar.Tag.IsEmpty && scalar.Tag.Value == "!include")
            return include(YamlValue.Scalar(location, scalar.Value));
        var isNull = scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" };
        return YamlValue.Scalar(location, isNull ? null : scalar.Value);
    }

    private YamlValue ReadList(YamlLocation location, int depth)
    {
        List<YamlValue> items = [];
        while (!events.TryConsume<SequenceEnd>(out _))
            items.Add(ReadValue(location, depth + 1));
        return YamlValue.List(location, [.. items]);
    }

    private YamlValue ReadMap(YamlLocation location, int depth)
    {
        OrderedDictionary<string, YamlValue> entries = [];
        while (!events.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(location, depth + 1);
            var name = key.IsNull ? "" : key.Text;
            if (entries.ContainsKey(name))
                throw key.Fault($"the key '{MessageText.Shorten(name)}' is given twice. Keep one.");
            entries[name] = ReadValue(location.Under(MessageText.Shorten(name)), depth + 1);
        }
        if (entries.Remove(MergeKey, out var merged))
        {
            foreach (var (name, value) in merged.OneOrMany().SelectMany(map => map.Entries))
                entries.TryAdd(name, value);
        }
        return YamlValue.Map(location, entries);
    }
}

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
