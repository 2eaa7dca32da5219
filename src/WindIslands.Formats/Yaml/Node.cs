using System.Globalization;

namespace WindIslands.Formats.Yaml;

/// <summary>Where a value was written: the file, the line (zero for none) and the keys that lead to it.</summary>
internal readonly record struct Place(InputFile File, int Line, string Key)
{
    public Place Under(string key) => this with { Key = Key.Length == 0 ? key : $"{Key}.{key}" };

    public override string ToString() =>
        $"{File.Name}{(Line > 0 ? $", line {Line}" : "")}{(Key.Length > 0 ? $": {Key}" : "")}";
}

/// <summary>Numbers in row-major order, with the length of each dimension.</summary>
internal sealed record Tensor(double[] Values, int[] Shape);

/// <summary>An immutable YAML value that knows its place, so that whoever reads it can name the file, line and key of a fault.</summary>
internal sealed class Node
{
    private readonly object? _content;

    private Node(Place place, object? content) => (Place, _content) = (place, content);

    public Place Place { get; }

    /// <summary>True for a key written with no value. Opens no include.</summary>
    public bool IsNull => _content is null;

    public bool IsMap => Content is OrderedDictionary<string, Node>;

    public bool IsList => Content is Node[] or Tensor { Shape.Length: > 0 };

    public bool IsScalar => Content is string;

    public IReadOnlyDictionary<string, Node> Entries =>
        Content as OrderedDictionary<string, Node> ?? throw Fault("it should be a map, such as {key: value}.");

    public IReadOnlyList<Node> Items => Content as Node[] ?? throw Fault("it should be a list, such as [a, b].");

    public string Text => Content as string ?? throw Fault("it should be a single value.");

    private object? Content => _content is Lazy<Node> deferred ? deferred.Value.Content : _content;

    /// <summary>The value of a map's key, or null where it is absent or empty.</summary>
    public Node? this[string key] => Entries.GetValueOrDefault(key) is { IsNull: false } value ? value : null;

    public static Node Scalar(Place place, string? text) => new(place, text);

    public static Node Scalar(Place place, double number) => new(place, number.ToString(CultureInfo.InvariantCulture));

    public static Node List(Place place, Node[] items) => new(place, items);

    public static Node Numbers(Place place, Tensor tensor) => new(place, tensor);

    public static Node Map(Place place, OrderedDictionary<string, Node> entries) => new(place, entries);

    /// <summary>A map of the entries that are not null.</summary>
    public static Node Map(Place place, params (string Key, Node? Value)[] entries) =>
        entries.Aggregate(Map(place, new OrderedDictionary<string, Node>()), (map, entry) =>
            map.With(entry.Key, entry.Value)
        );

    /// <summary>A value that is read only if it is needed, such as an include.</summary>
    public static Node Deferred(Place place, Func<Node> read) => new(place, new Lazy<Node>(read));

    /// <summary>This map with one key set, or removed by null.</summary>
    public Node With(string key, Node? value)
    {
        var entries = new OrderedDictionary<string, Node>(Entries);
        if (value is null)
            entries.Remove(key);
        else
            entries[key] = value;
        return new(Place, entries);
    }

    /// <summary>The value under dotted keys, or null.</summary>
    public Node? At(string path) =>
        path.Split('.').Aggregate((Node?)this, (node, key) => node is { IsMap: true } ? node[key] : null);

    public Node Need(string key) => this[key] ?? throw Fault($"'{key}' is missing. Add it.");

    /// <summary>The items of a list, or this value alone.</summary>
    public IReadOnlyList<Node> OneOrMany() => IsList ? Items : [this];

    public double Number()
    {
        if (Content is Tensor { Values: [var only] } && double.IsFinite(only))
            return only;
        return
            double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : throw Fault($"'{Wording.Short(Text)}' is not a finite number. Write one like 12.5, without a unit.");
    }

    public double Number(double minimum, double maximum) =>
        Number() is var value && value >= minimum && value <= maximum
            ? value
            : throw Fault($"{value} is out of range. Give a number from {minimum} to {maximum}.");

    /// <summary>A number or evenly nested lists of them. With <paramref name="gaps"/>, whatever is no number becomes NaN.</summary>
    public Tensor Tensor(bool gaps = false)
    {
        var tensor = Content as Tensor ?? Flatten(gaps);
        return gaps || tensor.Values.All(double.IsFinite)
            ? tensor
            : throw Fault("it holds a value that is not a number. Fill the gap.");
    }

    /// <summary>The file that this value names, relative to the file in which it was written.</summary>
    public InputFile NamedFile()
    {
        try
        {
            return InputFile.At(Place.File.Beside(Text));
        }
        catch (InputException fault) when (IsScalar)
        {
            throw Fault(fault.Message);
        }
    }

    public InputException Fault(string cause) =>
        new($"{(_content is Lazy<Node> { IsValueCreated: true } read ? read.Value.Place : Place)}: {cause}");

    private Tensor Flatten(bool gaps)
    {
        List<int> shape = [];
        for (var level = this; level.Content is Node[] items && shape.Count < Limits.Nesting; level = items[0])
        {
            shape.Add(items.Length);
            if (items.Length == 0)
                break;
        }
        if (shape.Aggregate(1.0, (count, length) => count * length) > Limits.Values)
            throw Fault($"{Limits.Passed("values", Limits.Values)}. Use fewer.");

        List<double> values = [];
        Add(this, 0);
        return new([.. values], [.. shape]);

        void Add(Node node, int depth)
        {
            if (depth == shape.Count)
            {
                var isNumber = double.TryParse(
                    node.Content as string,
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var value
                );
                values.Add(
                    !gaps ? node.Number()
                    : isNumber ? value
                    : double.NaN
                );
                return;
            }
            if (node.Items.Count != shape[depth])
                throw node.Fault(
                    $"this row has {node.Items.Count} values and the first has {shape[depth]}. Make them equally long."
                );
            foreach (var item in node.Items)
                Add(item, depth + 1);
        }
    }
}
