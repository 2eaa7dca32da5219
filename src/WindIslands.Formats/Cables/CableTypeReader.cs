using WindIslands.Farm.Cables;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;
using static WindIslands.Formats.Schema.SchemaKey;

namespace WindIslands.Formats.Cables;

/// <summary>Resolves the study's <c>cables.types</c>.</summary>
internal static class CableTypeReader
{
    public const string Key = "cables.types";

    /// <summary>At this price a network costs its length.</summary>
    public const double DefaultPerMetre = 1;

    /// <summary>Stands for one that is not stated, until the types are checked.</summary>
    private const double NoPrice = double.NaN;

    private static readonly Parameter Mw = Parameter.Real(
        "mw",
        byDefault: null,
        minimum: 0.001,
        maximum: 5000,
        "The most rated power that it carries, in place of turbines."
    ) with
    {
        Units = new Dictionary<string, double> { ["MW"] = 1 },
    };

    public static MapSchema Schema() =>
        new(
            Text("file", "A windIO file, whose collection array lists the types."),
            Text("name", "Its name in results and in a network's table."),
            Count("turbines", Limits.Turbines, "The most turbines that it carries."),
            Of(Mw),
            Of(
                Parameter.Real(
                    "per_metre",
                    DefaultPerMetre,
                    minimum: 0,
                    maximum: 1e9,
                    "Its price, laid. The project cost model needs it."
                )
            ),
            Of(CableHeatReader.OhmsPerKm)
        )
        {
            Shorthand = ["file"],
        };

    /// <param name="needsPrices">Whether the study's cost counts the cables.</param>
    /// <param name="leastMw">The lowest rating among the turbine types.</param>
    public static CableType[] Read(YamlValue settings, bool needsPrices, double leastMw, Reading reading)
    {
        CableType[] types =
        [
            .. settings
                .OneOrMany()
                .SelectMany(item =>
                    item["file"] is null ? [ReadInline(item, reading)] : ReadFile(item, leastMw, reading)
                ),
        ];
        if (types.Length is 0 or > Limits.CableTypes)
            throw settings.Fault(
                $"list from 1 to {Limits.CableTypes} types, such as [{{turbines: 7, per_metre: 400}}]."
            );
        if (types.DistinctBy(type => type.Mw is null).Count() > 1)
            throw settings.Fault("some are rated in turbines and some in mw. Rate all in one of them.");
        var names = types.CountBy(type => type.Name, StringComparer.OrdinalIgnoreCase);
        if (names.FirstOrDefault(name => name.Value > 1).Key is { } doubled)
            throw settings.Fault(
                $"two types are called '{MessageText.Shorten(doubled)}'. Give each a name of its own."
            );

        var unpriced = Array.FindAll(types, type => double.IsNaN(type.PerMetre));
        if (unpriced is [var first, ..] && (needsPrices || unpriced.Length < types.Length))
        {
            var why = needsPrices ? "the project's cost counts the cables" : "others have one";
            reading.Refuse(
                settings
                    .Fault($"{MessageText.Shorten(first.Name)} has no price, and {why}. Set its per_metre.")
                    .SettledBy(Key, AsYaml(types))
            );
        }
        types = Array.ConvertAll(types, type =>
            double.IsNaN(type.PerMetre) ? type with { PerMetre = DefaultPerMetre } : type
        );
        foreach (var type in types)
            reading.Assume(Key, $"{type.Name}: up to {Rating(type.Turbines, type.Mw)}, at {type.PerMetre} a metre");
        return types;
    }

    public static bool IsUnpriced(CableType type) => type.PerMetre == DefaultPerMetre;

    private static string Rating(int? turbines, double? mw) =>
        turbines is { } count ? Plural.Of(count, "turbine") : $"{mw} MW";

    private static CableType ReadInline(YamlValue item, Reading reading)
    {
        var (turbines, mw) = ((int?)item["turbines"]?.Number(), item[Mw.Key]?.Number());
        if (turbines is null == mw is null)
            throw item.Fault("give what the type carries as either turbines or mw.");
        var name = item["name"]?.Text.Trim() is { Length: > 0 } given ? given : Rating(turbines, mw);
        return new(name, item["per_metre"]?.Number() ?? NoPrice, turbines, mw)
        {
            OhmsPerKm = CableHeatReader.ResistanceOf(item, reading),
        };
    }

    private static CableType[] ReadFile(YamlValue item, double leastMw, Reading reading)
    {
        if (item.Entries.Count > 1)
            throw item.Fault("a file gives whole types, and takes no other key. Keep one form.");
        var source = Source.Of(Key, item, reading);
        if (!WindIoFile.Recognises(source.File))
            throw source.File.Fault(
                $"it is not windIO. List the types in the study, as {Key}: [{{turbines: 7, per_metre: 400}}]."
            );

        var array = new WindIoArray(source);
        var turbines = array.TurbinesCarried()
            ?? throw source.File.Fault($"it does not say how many turbines each cable type carries. Set {Key}.");
        var prices = array.Prices();
        CableType[] types =
        [
            .. array.TypeNames().Select((name, i) => new CableType(name, prices?[i] ?? NoPrice, turbines[i])),
        ];
        if (array.StatesTurbines)
            return types;

        if (turbines.Min() < leastMw || turbines.Max() < leastMw * array.TurbinesPerFeeder())
            source.Assume("capacity", "in turbines, since so many MW could not carry this farm");
        else
            reading.Refuse(
                source
                    .File.Fault(
                        "its cables' capacity has no unit, and could be turbines or MW. List the types, each with turbines or mw."
                    )
                    .SettledBy(Key, AsYaml(types))
            );
        return types;
    }

    /// <summary>With a usual price for each that has none.</summary>
    private static string AsYaml(CableType[] types)
    {
        const double UsualPrice = 400;
        var items = types.Select(type =>
            $"{{name: '{type.Name.Replace("'", "''")}', {(type.Mw is { } mw ? $"mw: {mw}" : $"turbines: {type.Turbines}")}, "
            + $"per_metre: {(double.IsNaN(type.PerMetre) ? UsualPrice : type.PerMetre)}"
            + (type.OhmsPerKm is { } ohms ? $", {CableHeatReader.OhmsPerKm.Key}: {ohms}}}" : "}")
        );
        return $"[{string.Join(", ", items)}]";
    }
}
