using WindIslands.Farm.Turbines;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>Gives each point of a layout or of neighbours its turbine type, on the tower that its file gives it.</summary>
internal sealed class LayerTypes(SiteLayer layer, StudyTypes types, Reading reading)
{
    /// <summary>A rotor within this share of its type's is the same, as makers round them.</summary>
    private const double RotorTolerance = 0.02;

    /// <summary>The type that the study gives to all the points, over any that the file names.</summary>
    private readonly YamlValue? _stated = layer.Settings["type"];

    /// <summary>
    /// A study of one turbine may have it called anything in its files, but by one name, and not among the neighbours alone.
    /// </summary>
    public static void CheckNames(SiteLayer[] own, SiteLayer[] neighbours, StudyTypes types, Reading reading)
    {
        if (types.AreNamed)
            return;
        var alias = own.SelectMany(NamesIn).FirstOrDefault();
        var isOne = own.SelectMany(NamesIn).All(name => StudyTypes.AreAlike(name, alias!));
        foreach (var layer in own.Concat(neighbours))
        {
            string[] names = [.. NamesIn(layer).Distinct(StringComparer.OrdinalIgnoreCase)];
            var areKnown = own.Contains(layer)
                ? isOne
                : names.All(name => StudyTypes.AreAlike(name, alias ?? "") || types.Find(name) is not null);
            if (names.Length > 0 && !areKnown)
                Refuse(
                    layer,
                    $"it names the types {MessageText.Quoted(names)}, but the study has only {types.Default.Name}. "
                        + $"Define each under {StudyTypes.Key}, or have the column passed over.",
                    role: "type",
                    reading
                );
        }

        IEnumerable<string> NamesIn(SiteLayer layer) =>
            layer.Features.Select(NameOf).OfType<string>().Select(name => Tower.Parse(name)?.Type ?? name);
    }

    /// <summary>The types on other towers than their own that the points need, and the study lacks.</summary>
    public TurbineType[] NewTowers()
    {
        TurbineType[] towers = [.. layer.Features.Select(TypeOf).DistinctBy(type => type.Name)];
        towers = Array.FindAll(towers, type => types.Find(type.Name) is null);
        if (towers.Length == 0)
            return [];

        var heights = MessageText.Shorten(string.Join(", ", towers.Select(type => type.HubHeight).Distinct().Order()));
        if (towers.Length > Limits.TurbineTypes || towers.Any(IsImpossible))
        {
            Refuse(
                layer,
                $"its hub heights of {heights} m are too many, or cannot carry their rotors. "
                    + "Give metres above the ground, or have the column passed over.",
                role: "hub_height",
                reading
            );
            return [];
        }
        reading.Assume($"{layer.Key}.hub_height", $"{heights} m where {layer.FileName} says so");
        return towers;

        static bool IsImpossible(TurbineType type) =>
            type.HubHeight < type.Diameter / 2 || !ValidRanges.Height.Contains(type.HubHeight);
    }

    /// <summary>The index of each point's type.</summary>
    public int[] Indices()
    {
        var used = Array.ConvertAll(layer.Features, TypeOf);

        // Registers write -9999 for a size that is not known.
        var rotors = layer
            .Features.Zip(used, (point, type) => (Given: point.Diameter ?? 0, Used: type.Diameter))
            .Where(rotor => rotor.Given > 0 && Math.Abs(rotor.Given / rotor.Used - 1) > RotorTolerance)
            .ToList();
        if (rotors.Count > 0)
            Refuse(
                layer,
                $"it gives rotors of {MessageText.Shorten(string.Join(", ", rotors.Select(rotor => rotor.Given).Distinct().Order()))} m to "
                    + $"{Plural.Of(rotors.Count, "turbine")} whose type has {rotors[0].Used} m. Define each under {StudyTypes.Key} "
                    + "and name it in a type column, or have the column passed over.",
                role: "diameter",
                reading
            );
        return Array.ConvertAll(used, type => types.Find(type.Name) ?? types.Untyped);
    }

    private static void Refuse(SiteLayer layer, string cause, string role, Reading reading) =>
        reading.Refuse(layer.Fault(cause, $"columns.{role}", "none"));

    /// <summary>Null also for a word that only tells turbines from substations.</summary>
    private static string? NameOf(Feature point) =>
        string.IsNullOrWhiteSpace(point.Type) || TurbineRows.MeansAnyTurbine(point.Type) ? null : point.Type;

    private TurbineType TypeOf(Feature point)
    {
        var name = _stated?.Text ?? point.Type ?? "";
        var tower = Tower.Parse(name) is { } named && types.Find(named.Type) is not null ? named : null;
        var isUntyped = _stated is null && (!types.AreNamed || NameOf(point) is null);
        var index = types.Find(tower?.Type ?? name)
            ?? (isUntyped ? types.Untyped : types.IndexOf(name, _stated is null ? layer.Fault : _stated.Fault));
        return Tower.Under(types.Types[index], point.HubHeight > 0 ? point.HubHeight : tower?.HubHeight);
    }
}
