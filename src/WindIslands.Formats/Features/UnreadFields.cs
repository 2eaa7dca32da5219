using System.Text.RegularExpressions;
using WindIslands.Farm.Noise;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Features;

/// <summary>Watches the columns that have no role, and refuses a file in which one may change the answer.</summary>
internal sealed partial class UnreadFields
{
    private const int ValuesKept = 20;

    /// <summary>Columns that tell turbines apart which seldom belong together.</summary>
    private static readonly string[] OptionNames = ["status", "scenario", "option", "variant", "layout", "layoutid"];
    private static readonly string[] SystemNames = ["zone", "utmzone", "epsg", "crs"];

    /// <summary>Limits at dwellings are within this many dB(A) everywhere.</summary>
    private static readonly ValueRange UsualLimit = new(30, 70);

    private readonly Source _source;
    private readonly FeatureRole _role;
    private readonly bool _hasLimit;
    private readonly Dictionary<Heading, HashSet<string>> _values;

    /// <param name="limit">The column of receptors' limits, if one was found.</param>
    /// <param name="nightLimit">The same for the night.</param>
    public UnreadFields(Source source, FeatureRole role, Header header, Heading? limit, Heading? nightLimit)
    {
        (_source, _role, _hasLimit) = (source, role, limit is not null);
        Quantity[] roles = [X, Y, Longitude, Latitude, Depth, Height, Name, Limit];
        var watched = role switch
        {
            FeatureRole.Turbines => header.Headings.Where(heading =>
                (OptionNames.Contains(heading.Name) || SystemNames.Contains(heading.Name)) && !IsChosenFrom(heading)
            ),
            FeatureRole.Receptors when Reading.IsUnder(source.Key, NoiseLimits.Key) && !header.IsChosen(Limit) =>
                header.Headings.Where(heading =>
                    heading.Index != limit?.Index
                    && heading.Index != nightLimit?.Index
                    && !(header.IsChosen(NightLimit) && IsOfNight(heading))
                    && (LimitPattern().IsMatch(heading.Text) || !HasRole(heading))
                ),
            _ => [],
        };
        _values = watched.ToDictionary(heading => heading, _ => new HashSet<string>(StringComparer.OrdinalIgnoreCase));

        bool IsChosenFrom(Heading heading) =>
            Condition.AllOf(source).Any(condition => header.ColumnOf(condition) == heading);

        bool HasRole(Heading heading) =>
            roles.Any(quantity =>
                quantity.IsNameOf(heading) || header.Candidates(quantity).Any(column => column.Index == heading.Index)
            );
    }

    public static bool IsOfNight(Heading column) => NightPattern().IsMatch(column.Text);

    /// <param name="textIn">One feature's value in a column.</param>
    public void Add(Func<Heading, string> textIn)
    {
        foreach (var (column, values) in _values.Where(column => column.Value.Count < ValuesKept))
        {
            if (textIn(column) is { Length: > 0 } value)
                values.Add(value);
        }
    }

    /// <summary>To be called once all features have been added.</summary>
    public void Check()
    {
        foreach (var (column, values) in _values)
        {
            if (_role == FeatureRole.Turbines && values.Count > 1)
                _source.Refuse(
                    $"its '{column.Text}' is {MessageText.Quoted(values)}, so it may hold several layouts or systems. "
                        + $"Choose those that count with {_source.Key}.where.",
                    "where",
                    $"{{{Header.InYaml(column.Text)}: [{string.Join(", ", values.Take(2).Select(Header.InYaml))}]}}"
                );
            if (_role == FeatureRole.Receptors && MayBeLimits(column, values))
                _source.Refuse(
                    $"its '{column.Text}' may hold the receptors' own limits. "
                        + $"Name the column that does with {_source.Key}.columns.limit, or set that to none. "
                        + "Those for the night go under columns.night_limit.",
                    IsOfNight(column) ? "columns.night_limit" : "columns.limit",
                    Header.InYaml(column.Text)
                );
        }
    }

    /// <summary>By its title; or, where no column has limits, by holding nothing but round levels.</summary>
    private bool MayBeLimits(Heading column, HashSet<string> values)
    {
        var levels = values.Select(value =>
            NumberStyle.Point.Parse(LevelUnitPattern().Replace(value, "").Replace(',', '.')) ?? 0
        );
        return LimitPattern().IsMatch(column.Text)
            ? levels.Any(UsualLimit.Contains)
            : !_hasLimit
                && values.Count > 0
                && levels.All(level => UsualLimit.Contains(level) && double.IsInteger(2 * level));
    }

    [GeneratedRegex("limit|db|noise|night|nacht|nuit|wert", RegexOptions.IgnoreCase)]
    private static partial Regex LimitPattern();

    [GeneratedRegex("night|nacht|nuit", RegexOptions.IgnoreCase)]
    private static partial Regex NightPattern();

    [GeneratedRegex(@" ?dB ?\(?A?\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex LevelUnitPattern();
}
