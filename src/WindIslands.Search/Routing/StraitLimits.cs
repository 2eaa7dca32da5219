using System.Runtime.CompilerServices;
using WindIslands.Farm.Cables;

namespace WindIslands.Search.Routing;

/// <summary>The most feeders that may head through each strait in which earlier trees jammed.</summary>
internal sealed class StraitLimits(Distances distances, int turbines, (Strait Strait, CableNetwork Tree)[] jams)
{
    /// <summary>Each with whether a feeder passes it, by substation and then turbine.</summary>
    private readonly (bool[] IsPassed, int Most)[] _limits = Array.ConvertAll(jams, jam =>
        LimitOf(jam.Strait, jam.Tree, distances)
    );

    /// <summary>A tree's feeders beyond the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Excess(CableTree tree)
    {
        var excess = 0;
        foreach (var (isPassed, most) in _limits)
        {
            var passing = 0;
            for (var substation = 0; substation < distances.Nodes.Length - turbines; substation++)
            {
                for (
                    var head = tree.FirstChildOf(turbines + substation);
                    head != CableTree.None;
                    head = tree.NextSiblingOf(head)
                )
                    passing += isPassed[substation * turbines + head] ? 1 : 0;
            }
            excess += Math.Max(0, passing - most);
        }
        return excess;
    }

    /// <summary>A tree's feeders have no detours yet, so the limit is as many below its own count as were too many when laid.</summary>
    private static (bool[] IsPassed, int Most) LimitOf(Strait strait, CableNetwork jammed, Distances distances)
    {
        var count = jammed.Cables.Length;
        bool[] isPassed =
        [
            .. from substation in Enumerable.Range(count, jammed.Substations.Length)
            from turbine in Enumerable.Range(0, count)
            select strait.IsPassedBy(distances.PathBetween(turbine, substation)),
        ];
        var passing = jammed.Cables.Where(
            (cable, turbine) => cable.IsFeeder() && isPassed[~cable.Parent * count + turbine]
        );
        return (isPassed, Math.Max(0, passing.Count() - Math.Max(1, strait.Excess)));
    }
}
