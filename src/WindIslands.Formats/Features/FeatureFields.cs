using System.Globalization;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Features;

/// <summary>The columns or attributes of one file that change what its features mean.</summary>
internal sealed class FeatureFields
{
    private const int ValuesShown = 20;

    /// <summary>Columns that tell turbines apart which seldom belong together.</summary>
    private static readonly string[] OptionNames = ["status", "scenario", "option", "variant", "layout", "layoutid"];
    private static readonly string[] SystemNames = ["zone", "utmzone", "epsg", "crs"];

    private readonly Source _source;
    private readonly Heading? _name;
    private readonly Heading? _type;
    private readonly Heading? _hubHeight;
    private readonly Heading? _diameter;
    private readonly Heading? _setback;
    private readonly Heading? _limit;
    private readonly Heading? _height;
    private readonly bool _isNameChosen;
    private readonly Dictionary<Heading, HashSet<string>> _watched;

    public FeatureFields(Source source, FeatureRole role, Header header)
    {
        _source = source;
        _name = First(Quantity.Name);
        _isNameChosen = header.IsChosen(Quantity.Name);
        var areTurbines = role == FeatureRole.Turbines;
        if (areTurbines)
            (_type, _hubHeight, _diameter) = (
                First(Quantity.Type),
                First(Quantity.HubHeight),
                First(Quantity.Diameter)
            );
        else if (role == FeatureRole.Receptors)
            (_limit, _height) = (LimitColumn(header), HeightColumn(header));
        else if (role == FeatureRole.Substations)
            _type = First(Quantity.Type);
        else
            _setback = SetbackColumn(header, role);

        var watched = header.Headings.Where(heading =>
            areTurbines && (OptionNames.Contains(heading.Name) || SystemNames.Contains(heading.Name))
        );
        _watched = watched.ToDictionary(heading => heading, _ => new HashSet<string>());

        Heading? First(Quantity quantity) => header.Candidates(quantity).FirstOrDefault();
    }

    public bool HasSetback => _setback is not null;

    /// <param name="textIn">The feature's value in a column.</param>
    /// <param name="numberIn">The same as a number, if it is one.</param>
    public Feature Describe(Feature feature, Func<Heading, string> textIn, Func<Heading, double?> numberIn)
    {
        foreach (var (column, values) in _watched.Where(column => column.Value.Count < ValuesShown))
        {
            if (TextIn(column) is { } value)
                values.Add(value);
        }
        return feature with
        {
            Name = _isNameChosen ? TextIn(_name) : feature.Name ?? TextIn(_name),
            Type = TextIn(_type) ?? feature.Type,
            HubHeight = MetresIn(_hubHeight),
            Diameter = MetresIn(_diameter),
            Setback = MetresIn(_setback)?.ToString(CultureInfo.InvariantCulture) ?? TextIn(_setback),
            Limit = TextIn(_limit),
            Height = MetresIn(_height)?.ToString(CultureInfo.InvariantCulture) ?? TextIn(_height),
        };

        string? TextIn(Heading? column) => column is not null && textIn(column) is { Length: > 0 } text ? text : null;

        double? MetresIn(Heading? column) => column is null ? null : numberIn(column) * Lengths.MetresPerUnit(column);
    }

    /// <summary>To be called once all features have been described.</summary>
    public void WarnOfMixtures()
    {
        if (_source.Settings["where"] is not null)
            return;
        foreach (var (column, values) in _watched.Where(column => column.Value.Count > 1))
        {
            _source.Warn(
                $"its '{column.Text}' is {MessageText.Quoted(values)}, and all were read as one farm in one system. "
                    + $"Choose those that count with {_source.Key}.where."
            );
        }
    }

    private Heading? LimitColumn(Header header)
    {
        if (header.Has(Quantity.Limit))
            return header.Column(Quantity.Limit);
        var alike = header
            .Titles.Where(title =>
                title.Contains("limit", StringComparison.OrdinalIgnoreCase)
                || title.Contains("dB", StringComparison.OrdinalIgnoreCase)
            )
            .ToList();
        if (alike.Count > 0)
            _source.Warn(
                $"{MessageText.Quoted(alike)} is not used. If one holds the limits, name it with "
                    + $"{header.KeyOf(Quantity.Limit)}."
            );
        return null;
    }

    /// <summary>A z is mostly the ground's elevation.</summary>
    private Heading? HeightColumn(Header header)
    {
        var columns = Array.FindAll(header.Candidates(Quantity.Height), column =>
            column.Name != "z" || header.IsChosen(Quantity.Height)
        );
        return columns.Length == 0 ? null : OfLength(header.Column(Quantity.Height, columns));
    }

    private Heading OfLength(Heading column) =>
        Lengths.MetresPerUnit(column) is null
            ? throw _source.File.Fault($"'{column.Text}' is in no known unit of length. Give it in metres.")
            : column;

    private Heading? SetbackColumn(Header header, FeatureRole role)
    {
        if (header.Candidates(Quantity.Setback) is not [var first, ..])
            return null;
        if (role == FeatureRole.Boundary)
        {
            if (_source.Settings["setback"] is null)
                _source.Warn(
                    $"its '{first.Text}' is not used, since a boundary has one setback. Set {_source.Key}.setback."
                );
            return null;
        }

        // A GIS leaves a buffer's distance on the areas that it has widened already.
        if (!header.IsChosen(Quantity.Setback) && first.Name != Quantity.Setback.Label)
        {
            _source.Warn(
                $"its '{first.Text}' is not used. If it is a setback, name it with {header.KeyOf(Quantity.Setback)}."
            );
            return null;
        }

        return OfLength(header.Column(Quantity.Setback));
    }
}
