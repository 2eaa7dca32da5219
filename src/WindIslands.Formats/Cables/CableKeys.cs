using WindIslands.Farm.Cables;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;
using static WindIslands.Formats.Schema.SchemaKey;

namespace WindIslands.Formats.Cables;

/// <summary>The keys of the study's <c>cables</c>.</summary>
internal static class CableKeys
{
    public const string Key = "cables";
    public const string NetworkKey = "cables.network";

    /// <summary>The keys that a windIO file can stand in for, each with the part of its farm that does.</summary>
    private static readonly (string Key, string Part)[] InWindIo =
    [
        ("substations", WindIoFile.SubstationsKey),
        ("types", WindIoArray.Key),
    ];

    public static Parameter Topology { get; } =
        Parameter.OneOf("topology", ["branched", "radial"], "Whether cables may branch at a turbine, or form strings.");

    public static Parameter Clearance { get; } =
        Metres("clearance", CableRules.DefaultClearance, "Metres from any turbine that a cable does not connect.");

    public static Parameter Separation { get; } =
        Metres("separation", null, "Metres between cables. By default the clearance at sea, and 0 elsewhere.");

    public static Parameter Approach { get; } =
        Metres(
            "approach",
            CableSeparation.DefaultApproach,
            "Metres round a turbine or substation within which the cables that end on it need no separation."
        );

    public static MapSchema Schema() =>
        new([
            new(
                "substations",
                "Points, with an optional name; or a count, and they are placed too.",
                ListSchema.OneOrMany(SiteKeys.Points())
            ),
            new(
                "types",
                "The cable types, or a windIO file that lists them.",
                ListSchema.OneOrMany(CableTypeReader.Schema())
            ),
            Of(CableHeatReader.Kilovolts),
            Of(CableHeatReader.PowerFactor),
            Of(Topology),
            Count("feeders", Limits.Turbines, "The most cables into one substation. By default any number."),
            Of(Clearance),
            Of(Separation),
            Of(Approach),
            new(
                "obstacles",
                "Where no cable may run, in the forms of site.exclusions, or none. By default those that are areas.",
                SiteKeys.Exclusions()
            ),
            new(
                "area",
                "Where cables may run: polygons, or none for anywhere. By default inside the boundary, as far as possible.",
                SiteKeys.Outlines()
            ),
            new(
                "network",
                "The network of layout, to be checked and priced, not routed: a table or windIO.",
                Network()
            ),
            .. ConnectionReader.Keys(),
        ]);

    public static MapSchema Network() => new([.. SourceKeys.All]) { Shorthand = ["file"], AlwaysReplaces = true };

    /// <summary>Substations and types that are left out come from the network's windIO file, or from the layout's.</summary>
    public static YamlValue WithImplied(YamlValue study, Reading reading)
    {
        if (study[Key] is not { IsMap: true } cables)
            return study;
        YamlValue?[] files = [FileIn(cables["network"]), FileIn(study[LayoutReader.Key])];
        foreach (var (key, part) in InWindIo.Where(each => study[Key]![each.Key] is null))
        {
            if (files.OfType<YamlValue>().FirstOrDefault(file => HasPart(file, part, reading)) is { } holder)
                cables = cables.With(key, holder);
        }

        return study.With(Key, cables);
    }

    /// <summary>A network lapses when another layout is laid over its own, unless it is given anew as well.</summary>
    public static YamlValue WithoutLapsedNetwork(YamlValue before, YamlValue after, Reading reading)
    {
        // Values are immutable, so one that was left alone is the same object.
        var isSameLayout = ReferenceEquals(before.At(LayoutReader.Key), after.At(LayoutReader.Key));
        if (isSameLayout || before.At(Key) is not { IsMap: true } || after[Key] is not { IsMap: true } cables)
            return after;

        var implied = WithImplied(before, reading)[Key]!;
        foreach (var (key, _) in InWindIo)
            cables = cables.With(key, cables[key] ?? implied[key]);
        if (cables["network"] is { } network && ReferenceEquals(network, before.At(NetworkKey)))
        {
            reading.Assume(NetworkKey, "not used, since it belongs to a layout that was overridden");
            cables = cables.With("network", null);
        }

        return after.With(Key, cables);
    }

    private static Parameter Metres(string key, double? byDefault, string help) =>
        Parameter.Real(key, byDefault, minimum: 0, maximum: 10_000, help) with
        {
            Units = new Dictionary<string, double> { ["m"] = 1 },
        };

    private static YamlValue? FileIn(YamlValue? settings) =>
        settings is { IsScalar: true } ? settings : settings?.At("file");

    private static bool HasPart(YamlValue name, string part, Reading reading)
    {
        var source = new Source(name.NamedFile(), Key, name, reading);
        return WindIoFile.Recognises(source.File) && WindIoFile.Farms(source)[0].At(part) is not null;
    }
}
