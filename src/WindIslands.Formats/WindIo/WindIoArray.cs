using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>One edge of windIO's collection array.</summary>
/// <param name="Type">Its index among the file's cable types, if it has one.</param>
internal readonly record struct WindIoEdge(int From, int To, int? Type);

/// <summary>The <c>electrical_collection_array</c> of a windIO file's farm.</summary>
internal sealed class WindIoArray(Source source)
{
    public const string Key = "electrical_collection_array";

    /// <summary>As the IEA Wind reference plants have it. The schema has only a capacity, in no unit.</summary>
    private const string TurbinesKey = "turbines_supplied";

    /// <summary>A larger capacity is in amperes or megawatts.</summary>
    private const int MostTurbinesAsCapacity = 30;

    private static readonly ValueRange PriceRange = new(0, 1e9);

    private readonly YamlValue _array = WindIoChoice.PossibleFarms(source)[0].Need(Key);

    public int TypeCount => Labels.Length;

    public bool StatesTurbines => Column(TurbinesKey) is not null;

    private string[] Labels => field ??= [.. _array.At("cables.cable_type")?.Items.Select(label => label.Text) ?? []];

    /// <summary>By their cross sections, where those tell them apart.</summary>
    public string[] TypeNames()
    {
        var sizes = (Column("cross_section") ?? []).Where(size => size is { IsScalar: true, Text: not "0" });
        string[] sections = [.. sizes.Select(size => size.Text).Distinct()];
        if (sections.Length == TypeCount)
            return Array.ConvertAll(sections, size => $"{size} mm2");
        return Array.ConvertAll(Labels, label => label.All(char.IsAsciiDigit) ? $"Type {label}" : label);
    }

    /// <returns>Null where the file does not tell.</returns>
    public int[]? TurbinesCarried()
    {
        var most = StatesTurbines ? Limits.Turbines : MostTurbinesAsCapacity;
        var counts = (Column(TurbinesKey) ?? Column("capacity"))?.Select(count => count.Number()).ToArray();
        return counts is [_, ..] && counts.All(count => double.IsInteger(count) && count >= 1 && count <= most)
            ? Array.ConvertAll(counts, count => (int)count)
            : null;
    }

    /// <summary>On average; zero where the file has no feeders.</summary>
    public double TurbinesPerFeeder()
    {
        var edges = _array["edges"]?.Items ?? [];
        var feeders = edges.Count(edge => edge.Items.Take(2).Any(node => node.Number() < 0));
        return feeders == 0 ? 0 : (double)edges.Count / feeders;
    }

    public double[]? Prices() => Column("cost")?.Select(price => price.Number(PriceRange)).ToArray();

    public WindIoEdge[] Edges(int turbines, int substations)
    {
        return [.. WindIoChoice.Farms(source)[0].Need(Key).Need("edges").Items.Select(EdgeOf)];

        WindIoEdge EdgeOf(YamlValue edge) =>
            edge.Items switch
            {
                [var from, var to] => new(NodeOf(from), NodeOf(to), Type: null),
                [var from, var to, var type] => new(NodeOf(from), NodeOf(to), TypeOf(type)),
                _ => throw edge.Fault("an edge is [from, to, cable type]. Correct it."),
            };

        int NodeOf(YamlValue node) =>
            node.Number() is var number && double.IsInteger(number) && number >= -substations && number < turbines
                ? (int)number
                : throw node.Fault(
                    $"there is no node {node.Text}. The study's turbines are 0 to {turbines - 1}, and it has "
                        + $"{Plural.Of(substations, "substation")}, from -1 down. Check that the network belongs to this layout."
                );
    }

    /// <summary>By its label, or else by its place in the list.</summary>
    private int? TypeOf(YamlValue type)
    {
        if (TypeCount == 0)
            return null;
        if (Array.IndexOf(Labels, type.Text) is >= 0 and var labelled)
            return labelled;
        var areLabelsNumbers = Labels.Any(label => int.TryParse(label, out var number) && number <= TypeCount);
        return !areLabelsNumbers && int.TryParse(type.Text, out var index) && index >= 0 && index < TypeCount
            ? index
            : throw type.Fault($"the cable type {MessageText.Shorten(type.Text)} is not in cables.cable_type. Add it.");
    }

    private IReadOnlyList<YamlValue>? Column(string key)
    {
        if (_array.At($"cables.{key}") is not { Items.Count: > 0 } column)
            return null;
        return column.Items.Count == TypeCount
            ? column.Items
            : throw column.Fault(
                $"it has {column.Items.Count} values for {Plural.Of(TypeCount, "cable type")}. Give one each."
            );
    }
}
