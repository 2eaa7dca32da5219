using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace WindIslands.Formats.Yaml;

/// <summary>Builds <see cref="Node"/>s from YAML events, refusing doubled keys and documents that expand beyond the limits.</summary>
internal sealed class YamlParser(Parser events, Func<Node, Node> include)
{
    private readonly Dictionary<AnchorName, (Node Node, long Size)> _anchors = [];
    private long _size;

    /// <param name="text">One YAML document.</param>
    /// <param name="root">Its file and key. With line zero, no lines are reported.</param>
    /// <param name="include">Gives the value of an <c>!include</c> from its file name.</param>
    public static Node Parse(string text, Place root, Func<Node, Node> include)
    {
        try
        {
            var events = new Parser(new StringReader(text));
            events.Consume<StreamStart>();
            if (!events.TryConsume<DocumentStart>(out _))
                return Node.Scalar(root, null);
            var parser = new YamlParser(events, include);
            var node = parser.Read(root, 0);
            events.Consume<DocumentEnd>();
            if (events.TryConsume<DocumentStart>(out _) && parser.Read(root, 0) is { IsNull: false } second)
                throw second.Fault("a second YAML document starts here. Remove the '---' before it.");
            return node;
        }
        catch (YamlException fault)
        {
            var place = root.Line > 0 ? root with { Line = (int)fault.Start.Line } : root;
            var remedy = text.Contains('\t')
                ? "Indent with spaces, not tabs"
                : "Check the indentation, brackets and quotes";
            throw new InputException(
                $"{place}: it is not valid YAML. {Wording.Short(fault.Message, 200).TrimEnd('.')}. {remedy}.",
                fault
            );
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException or OverflowException)
        {
            // YamlDotNet's scanner fails like this on some unclosed brackets and bad escapes.
            throw new InputException(
                $"{root with { Line = 0 }}: it is not valid YAML. Look for an unclosed bracket or quote.",
                fault
            );
        }
    }

    private Node Read(Place place, int depth)
    {
        if (place.Line > 0)
            place = place with { Line = (int)events.Current!.Start.Line };
        if (depth > Limits.Nesting)
            throw new InputException(
                $"{place with { Key = "" }}: {Limits.Passed("levels of nesting", Limits.Nesting)}. Flatten it."
            );
        if (events.TryConsume<AnchorAlias>(out var alias))
        {
            if (!_anchors.TryGetValue(alias.Value, out var anchored))
                throw new InputException(
                    $"{place}: the alias *{alias.Value} has no complete anchor before it. Define it first."
                );
            Count(anchored.Size, place);
            return anchored.Node;
        }

        var before = _size;
        Count(1, place);
        var start = events.Consume<NodeEvent>();
        var node = start switch
        {
            Scalar scalar => ReadScalar(scalar, place),
            SequenceStart => ReadList(place, depth),
            _ => ReadMap(place, depth),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor] = (node, _size - before);
        return node;
    }

    private void Count(long values, Place place)
    {
        if ((_size += values) > Limits.Values)
            throw new InputException(
                $"{place}: {Limits.Passed("values, with its aliases expanded", Limits.Values)}. Use fewer."
            );
    }

    private Node ReadScalar(Scalar scalar, Place place)
    {
        if (!scalar.Tag.IsEmpty && scalar.Tag.Value == "!include")
            return include(Node.Scalar(place, scalar.Value));
        var isNull = scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" };
        return Node.Scalar(place, isNull ? null : scalar.Value);
    }

    private Node ReadList(Place place, int depth)
    {
        List<Node> items = [];
        while (!events.TryConsume<SequenceEnd>(out _))
            items.Add(Read(place, depth + 1));
        return Node.List(place, [.. items]);
    }

    private Node ReadMap(Place place, int depth)
    {
        OrderedDictionary<string, Node> entries = [];
        while (!events.TryConsume<MappingEnd>(out _))
        {
            var key = Read(place, depth + 1);
            var name = key.IsNull ? "" : key.Text;
            if (entries.ContainsKey(name))
                throw key.Fault($"the key '{Wording.Short(name)}' is given twice. Keep one.");
            entries[name] = Read(place.Under(Wording.Short(name)), depth + 1);
        }
        if (entries.Remove("<<", out var merged))
        {
            foreach (var (name, value) in merged.OneOrMany().SelectMany(map => map.Entries))
                entries.TryAdd(name, value);
        }
        return Node.Map(place, entries);
    }
}
