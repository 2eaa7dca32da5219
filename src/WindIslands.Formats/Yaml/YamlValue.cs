using System.Globalization;

namespace WindIslands.Formats.Yaml;

/// <summary>An immutable YAML value that knows its place, so that a fault can name the file, line and key.</summary>
internal sealed class YamlValue
{
    /// <summary>Null, a string, a list, a map, a <see cref="Yaml.Tensor"/>, or a value yet to be read.</summary>
    private readonly object? _content;

    private YamlValue(YamlLocation location, object? content)
    {
        Location = location;
        _content = content;
    }

    public YamlLocation Location { get; }

    /// <summary>True for a key written with no value. Opens no include.</summary>
    public bool IsNull => _content is null;

    public bool IsMap => Content is OrderedDictionary<string, YamlValue>;

    public bool IsList => Content is YamlValue[] or Tensor { Rank: > 0 };

    public bool IsScalar => Content is string;

    public IReadOnlyDictionary<string, YamlValue> Entries =>
        Content as OrderedDictionary<string, YamlValue> ?? throw Fault("it should be a map, such as {key: value}.");

    public IReadOnlyList<YamlValue> Items =>
        Content as YamlValue[] ?? throw Fault("it should be a list, such as [a, b].");

    public string Text => Content as string ?? throw Fault("it should be a single value.");

    private object? Content => _content is Lazy<YamlValue> deferred ? deferred.Value.Content : _content;

    /// <summary>The value of a map's key, or null where it is absent or empty.</summary>
    public YamlValue? this[string key] => Entries.GetValueOrDefault(key) is { IsNull: false } value ? value : null;

    public static YamlValue Scalar(YamlLocation location, string? text) => new(location, text);

    public static YamlValue Scalar(YamlLocation location, double number) =>
        new(location, number.ToString(CultureInfo.InvariantCulture));

    public static YamlValue List(YamlLocation location, YamlValue[] items) => new(location, items);

    public static YamlValue Numbers(YamlLocation location, Tensor tensor) => new(location, tensor);

    public static YamlValue Map(YamlLocation location, OrderedDictionary<string, YamlValue> entries) =>
        new(location, entries);

    /// <summary>A map of the entries that are not null.</summary>
    public static YamlValue Map(YamlLocation location, params (string Key, YamlValue? Value)[] entries)
    {
        OrderedDictionary<string, YamlValue> given = [];
        foreach (var (key, value) in entries)
        {
            if (value is not null)
                given[key] = value;
        }
        return new(location, given);
    }

    /// <summary>A value that is read only if it is needed, such as an include.</summary>
    public static YamlValue Deferred(YamlLocation location, Func<YamlValue> read) =>
        new(location, new Lazy<YamlValue>(read));

    /// <summary>This map with one key set, or removed by null.</summary>
    public YamlValue With(string key, YamlValue? value)
    {
        var entries = new OrderedDictionary<string, YamlValue>(Entries);
        if (value is null)
            entries.Remove(key);
        else
            entries[key] = value;
        return new(Location, entries);
    }

    /// <summary>The value under dotted keys, or null.</summary>
    public YamlValue? At(string path)
    {
        var value = this;
        foreach (var key in path.Split('.'))
            value = value is { IsMap: true } ? value[key] : null;
        return value;
    }

    public YamlValue Need(string key) => this[key] ?? throw Fault($"'{key}' is missing. Add it.");

    /// <summary>The items of a list, or this value alone.</summary>
    public IReadOnlyList<YamlValue> OneOrMany() => IsList ? Items : [this];

    public double Number()
    {
        if (Content is Tensor { Values: [var only] } && double.IsFinite(only))
            return only;
        var value = NumberOrNaN(Text);
        return double.IsFinite(value)
            ? value
            : throw Fault(
                $"'{MessageText.Shorten(Text)}' is not a finite number. Write one like 12.5, without a unit."
            );
    }

    public double Number(ValueRange range)
    {
        var value = Number();
        return range.Contains(value) ? value : throw Fault($"{value} is out of range. Give a number {range}.");
    }

    /// <summary>A number, or evenly nested lists of them.</summary>
    public Tensor Tensor()
    {
        var tensor = Content as Tensor ?? Flatten(item => item.Number());
        return tensor.Values.All(double.IsFinite)
            ? tensor
            : throw Fault("it holds a value that is not a number. Fill the gap.");
    }

    /// <summary>Like <see cref="Tensor()"/>, but whatever is no number becomes NaN.</summary>
    public Tensor TensorWithGaps() => Content as Tensor ?? Flatten(item => NumberOrNaN(item.Content as string));

    /// <summary>The file that this value names, relative to the file in which it was written.</summary>
    public InputFile NamedFile()
    {
        var path = Location.File.Beside(Text);
        try
        {
            return InputFile.At(path);
        }
        catch (InputException fault)
        {
            throw Fault(fault.Message);
        }
    }

    /// <summary>Once an include has been read, its faults are in the included file.</summary>
    public InputException Fault(string cause)
    {
        var location = _content is Lazy<YamlValue> { IsValueCreated: true } included
            ? included.Value.Location
            : Location;
        return location.Fault(cause);
    }

    private static double NumberOrNaN(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    private Tensor Flatten(Func<YamlValue, double> numberOf)
    {
        var lengths = LengthsOfFirstItems();
        if (Yaml.Tensor.IsTooLarge(lengths.Select(length => (double)length)))
            throw Fault($"{Limits.Passed("values", Limits.Values)}. Use fewer.");

        List<double> values = [];
        Collect(this, depth: 0);
        return new([.. values], lengths);

        void Collect(YamlValue value, int depth)
        {
            if (depth == lengths.Length)
            {
                values.Add(numberOf(value));
                return;
            }
            var count = value.Items.Count;
            if (count != lengths[depth])
                throw value.Fault(
                    $"this row has {count} values and the first has {lengths[depth]}. Make them equally long."
                );
            foreach (var item in value.Items)
                Collect(item, depth + 1);
        }
    }

    /// <summary>The length of this list, of its first item, of that one's first item, and so on.</summary>
    private int[] LengthsOfFirstItems()
    {
        List<int> lengths = [];
        var level = this;
        while (level?.Content is YamlValue[] items && lengths.Count < Limits.Nesting)
        {
            lengths.Add(items.Length);
            level = items.FirstOrDefault();
        }
        return [.. lengths];
    }
}
