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
    public static YamlValue Parse(string text, Place root, Func<YamlValue, YamlValue> include)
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
    private static YamlValue ParseStrictly(string text, Place root, Func<YamlValue, YamlValue> include)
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
            var place = root with { Line = 0 };
            throw new InputException($"{place}: it is not valid YAML. Look for an unclosed bracket or quote.", fault);
        }
    }

    private static Place AtLine(Place place, Mark mark) => place.HasLine ? place with { Line = (int)mark.Line } : place;

    private YamlValue ReadDocument(Place root)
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

    private YamlValue ReadValue(Place parent, int depth)
    {
        var place = AtLine(parent, events.Current!.Start);
        if (depth > Limits.Nesting)
            throw place.WithoutKey().Fault($"{Limits.Passed("levels of nesting", Limits.Nesting)}. Flatten it.");
        if (events.TryConsume<AnchorAlias>(out var alias))
            return Resolve(alias, place);

        var sizeBefore = _size;
        Count(1, place);
        var start = events.Consume<NodeEvent>();
        var value = start switch
        {
            Scalar scalar => ReadScalar(scalar, place),
            SequenceStart => ReadList(place, depth),
            _ => ReadMap(place, depth),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor] = (value, _size - sizeBefore);
        return value;
    }

    private YamlValue Resolve(AnchorAlias alias, Place place)
    {
        if (!_anchors.TryGetValue(alias.Value, out var anchored))
            throw place.Fault($"the alias *{alias.Value} has no complete anchor before it. Define it first.");
        Count(anchored.Size, place);
        return anchored.Value;
    }

    private void Count(long values, Place place)
    {
        _size += values;
        if (_size > Limits.Values)
            throw place.Fault($"{Limits.Passed("values, with its aliases expanded", Limits.Values)}. Use fewer.");
    }

    private YamlValue ReadScalar(Scalar scalar, Place place)
    {
        if (!scalar.Tag.IsEmpty && scalar.Tag.Value == "!include")
            return include(YamlValue.Scalar(place, scalar.Value));
        var isNull = scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" };
        return YamlValue.Scalar(place, isNull ? null : scalar.Value);
    }

    private YamlValue ReadList(Place place, int depth)
    {
        List<YamlValue> items = [];
        while (!events.TryConsume<SequenceEnd>(out _))
            items.Add(ReadValue(place, depth + 1));
        return YamlValue.List(place, [.. items]);
    }

    private YamlValue ReadMap(Place place, int depth)
    {
        OrderedDictionary<string, YamlValue> entries = [];
        while (!events.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(place, depth + 1);
            var name = key.IsNull ? "" : key.Text;
            if (entries.ContainsKey(name))
                throw key.Fault($"the key '{MessageText.Shorten(name)}' is given twice. Keep one.");
            entries[name] = ReadValue(place.Under(MessageText.Shorten(name)), depth + 1);
        }
        if (entries.Remove(MergeKey, out var merged))
        {
            foreach (var (name, value) in merged.OneOrMany().SelectMany(map => map.Entries))
                entries.TryAdd(name, value);
        }
        return YamlValue.Map(place, entries);
    }
}
