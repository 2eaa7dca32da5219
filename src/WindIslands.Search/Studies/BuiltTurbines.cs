using WindIslands.Farm.Layouts;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Studies;

/// <summary>
/// A farm's turbines that stay where they are. The search holds only the new ones, and a whole farm has the built ones
/// too.
/// </summary>
internal static class BuiltTurbines
{
    /// <summary>A layout's turbine within so many metres of a built one is that one.</summary>
    public const double SamePlace = 1;

    public static Layout BuiltLayout(this Study study) => study.Built?.Turbines ?? [];

    /// <summary>The built turbines and the neighbours.</summary>
    public static Layout Standing(this Study study) => [.. study.Site.Neighbours, .. study.BuiltLayout()];

    /// <summary>How many the search places, which is at least one.</summary>
    public static TurbineCount? NewTurbines(this Study study)
    {
        var built = study.BuiltLayout().Count;
        return study.Turbines is { } all ? new(Math.Max(1, all.Min - built), all.Max - built) : null;
    }

    /// <summary>The places in a whole farm of its built turbines. Of two that are equal, the later counts.</summary>
    public static HashSet<int> IndicesIn(Layout farm, Layout built) => [.. PlacesIn(farm, built)];

    /// <summary>The places in a whole farm of its new turbines, and then of its built ones.</summary>
    public static int[] NewThenBuilt(Layout farm, Layout built)
    {
        int[] ofBuilt = [.. PlacesIn(farm, built)];
        return [.. Enumerable.Range(0, farm.Count).Except(ofBuilt), .. ofBuilt];
    }

    public static Layout WithoutBuilt(this Study study, Layout farm)
    {
        var built = IndicesIn(farm, study.BuiltLayout());
        return [.. farm.Where((_, index) => !built.Contains(index))];
    }

    /// <summary>The whole farm. Built turbines that the layout has keep their rows, and the others follow.</summary>
    public static NamedLayout WithBuilt(this Study study, NamedLayout layout)
    {
        if (study.Built is not { } built)
            return layout;

        List<Turbine> turbines = [.. layout.Turbines];
        List<string> names = [.. layout.Names ?? turbines.Select(_ => "")];
        HashSet<int> matched = [];
        foreach (var (index, turbine) in built.Turbines.Index())
        {
            var row = turbines.FindIndex(other => other.Position.DistanceTo(turbine.Position) < SamePlace);
            var name = built.Names?[index] ?? "";
            if (row < 0 || !matched.Add(row))
            {
                matched.Add(turbines.Count);
                turbines.Add(turbine);
                names.Add(name);
                continue;
            }
            turbines[row] = turbine;
            names[row] = names[row] == "" ? name : names[row];
        }
        return new([.. turbines], names.TrueForAll(name => name == "") ? null : Completed(names))
        {
            Network = layout.Network,
            NightModes = layout.NightModes is { } modes
                ? [.. modes, .. new string?[turbines.Count - modes.Length]]
                : null,
        };
    }

    private static IEnumerable<int> PlacesIn(Layout farm, Layout built) =>
        built.Select(turbine => ((ReadOnlySpan<Turbine>)farm).LastIndexOf(turbine)).Where(index => index >= 0);

    /// <summary>Numbers the turbines that have no name, passing over the names that are taken.</summary>
    private static string[] Completed(List<string> names)
    {
        var taken = names.ToHashSet();
        var free = new Queue<string>(
            Enumerable.Range(1, names.Count).Select(number => $"T{number}").Where(name => !taken.Contains(name))
        );
        return [.. names.Select(name => name == "" ? free.Dequeue() : name)];
    }
}
