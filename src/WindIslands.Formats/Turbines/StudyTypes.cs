using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Turbines;

/// <summary>A study's turbine types, from its keys <c>turbine</c> and <c>turbine_types</c>.</summary>
/// <param name="AreNamed">Whether the study has <c>turbine_types</c>, without which any name means its one turbine.</param>
/// <param name="Untyped">The index of the type of a turbine that names none.</param>
internal sealed record StudyTypes(TurbineType[] Types, bool AreNamed, int Untyped = 0)
{
    public const string Key = "turbine_types";

    /// <summary>Lets the rest of a study be checked where its turbines cannot be read.</summary>
    public static StudyTypes StandIn { get; } =
        new(
            [new("the study's turbine", Diameter: 100, HubHeight: 100, Curve.Constant(1), Curve.Constant(0))],
            AreNamed: false
        );

    /// <summary>The type at whose hub the wind is given, and whose rotor gives the metres of a length in D.</summary>
    public TurbineType Default => Types[0];

    public bool HasSeveral => Types.Length > 1;

    public static StudyTypes Of(Study study) =>
        new(study.Types(), AreNamed: study.OtherTypes is not null, study.UntypedIndex);

    /// <param name="density">That of the wind data, if it has one.</param>
    /// <returns>Null where one is refused.</returns>
    public static StudyTypes? Read(YamlValue keys, double? density, Reading reading)
    {
        var named = keys[Key]?.Entries ?? new Dictionary<string, YamlValue>();
        if (named.Count > Limits.TurbineTypes)
            throw keys.Need(Key).Fault($"{Limits.Passed("types", Limits.TurbineTypes)}. Keep those that are used.");

        List<TurbineType?> types = [];
        if (keys["turbine"] is not null || named.Count == 0)
            Add("turbine", keys.Need("turbine"));
        foreach (var (name, settings) in named)
        {
            if (types.Exists(type => type is not null && AreAlike(type.Name, name)))
                throw settings.Fault($"two types are called '{name}'. Rename this one, or set turbine.name.");
            Add($"{Key}.{name}", settings.With("name", YamlValue.Scalar(settings.Location, name)));
        }
        return types.Contains(null) ? null : new([.. types.OfType<TurbineType>()], AreNamed: named.Count > 0);

        void Add(string key, YamlValue settings) =>
            types.Add(reading.Part("turbine", needs: [], () => TurbineReader.Read(key, settings, density, reading)));
    }

    public static bool AreAlike(string name, string other) =>
        name.AsSpan().Trim().Equals(other.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    public StudyTypes With(IEnumerable<TurbineType> more) =>
        this with
        {
            Types = [.. Types, .. more.DistinctBy(type => type.Name)],
        };

    /// <summary>
    /// In an order that owes nothing to the study's, so that neither that nor an unused type changes a figure. The wind
    /// is cut into speeds at the first one's hub: that of the farm's own types which is at the wind's height, or else
    /// the middle one, so that the speeds are scaled least.
    /// </summary>
    public StudyTypes Sorted(HashSet<int> own, HashSet<int> ofNeighbours, double? windHeight)
    {
        var order = Enumerable
            .Range(0, Types.Length)
            .OrderBy(type =>
                own.Contains(type) ? 0
                : ofNeighbours.Contains(type) ? 1
                : 2
            )
            .ThenBy(type => (Types[type].HubHeight, Types[type].Diameter))
            .ThenBy(type => Types[type].Name, StringComparer.Ordinal)
            .ToList();
        var first = order
            .Take(own.Count)
            .FirstOrDefault(type => Types[type].HubHeight == windHeight, order[(own.Count - 1) / 2]);
        order = [first, .. order.Except([first])];
        return new([.. order.Select(type => Types[type])], AreNamed, order.IndexOf(Untyped));
    }

    public int? Find(string name) =>
        Array.FindIndex(Types, type => AreAlike(type.Name, name)) is >= 0 and var index ? index : null;

    /// <param name="name">Null for a turbine that names no type.</param>
    /// <param name="fault">For a name that no type has.</param>
    public int IndexOf(string? name, FaultFactory fault) =>
        name is null
            ? Untyped
            : Find(name)
                ?? throw fault(
                    $"the turbine type '{MessageText.Shorten(name)}' is not defined. The study has "
                        + $"{MessageText.Quoted(Types.Select(type => type.Name))}: use one of them, or add it under {Key}."
                );
}
