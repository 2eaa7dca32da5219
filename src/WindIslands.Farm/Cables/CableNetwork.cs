using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>How a farm's turbines are connected.</summary>
/// <param name="Substations">The given ones, or those that the router placed.</param>
/// <param name="Cables">One for each turbine, in the layout's order.</param>
internal sealed record CableNetwork(Substation[] Substations, Cable[] Cables)
{
    /// <summary>From a turbine to its parent, with both ends.</summary>
    public Point[] PathOf(int turbine, Layout farm)
    {
        var cable = Cables[turbine];
        var end = cable.IsFeeder() ? Substations[~cable.Parent].Position : farm[cable.Parent].Position;
        return [farm[turbine].Position, .. cable.Via, end];
    }

    /// <summary>The same connections, for the same turbines in another order.</summary>
    /// <param name="oldIndices">For each turbine in the new order, its index now.</param>
    public CableNetwork Reordered(int[] oldIndices)
    {
        var newIndices = oldIndices.Index().ToDictionary(each => each.Item, each => each.Index);
        return this with { Cables = Array.ConvertAll(oldIndices, old => Renumbered(Cables[old])) };

        Cable Renumbered(Cable cable) => cable.IsFeeder() ? cable : cable with { Parent = newIndices[cable.Parent] };
    }
}

/// <summary>The cable from one turbine towards a substation.</summary>
/// <param name="Parent">The index of the turbine at its other end, or the complement (~) of that of a substation.</param>
/// <param name="Via">Its bends, from the turbine on.</param>
/// <param name="Type">Its index among the study's cable types; null for the tariff's.</param>
internal sealed record Cable(int Parent, Point[] Via, int? Type = null)
{
    public bool IsFeeder() => Parent < 0;
}

internal sealed record Substation(string Name, Point Position)
{
    public static string DefaultName(int index) => $"S{index + 1}";
}
