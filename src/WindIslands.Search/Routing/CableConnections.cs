using WindIslands.Farm.Cables;

namespace WindIslands.Search.Routing;

/// <summary>Turns trees into networks that have no bends yet, and back.</summary>
internal static class CableConnections
{
    /// <param name="nodeOf">The tree's node for each of the network's turbines.</param>
    public static CableNetwork Of(CableTree tree, Substation[] substations, ReadOnlySpan<int> nodeOf)
    {
        var turbineOf = new int[tree.Turbines];
        for (var turbine = 0; turbine < nodeOf.Length; turbine++)
            turbineOf[nodeOf[turbine]] = turbine;
        var cables = new Cable[nodeOf.Length];
        for (var turbine = 0; turbine < cables.Length; turbine++)
        {
            var parent = tree.ParentOf(nodeOf[turbine]);
            cables[turbine] = new(parent < tree.Turbines ? turbineOf[parent] : ~(parent - tree.Turbines), Via: []);
        }
        return new(substations, cables);
    }

    /// <summary>Makes a tree the network's, with each turbine as the node of its own index.</summary>
    public static void Load(CableTree tree, CableNetwork network, Func<int, int> loadOf)
    {
        tree.Clear();
        for (var turbine = 0; turbine < network.Cables.Length; turbine++)
            Join(turbine);

        void Join(int turbine)
        {
            if (tree.Holds(turbine))
                return;
            var cable = network.Cables[turbine];
            if (!cable.IsFeeder())
                Join(cable.Parent);
            var parent = cable.IsFeeder() ? tree.Turbines + ~cable.Parent : cable.Parent;
            tree.Join(turbine, loadOf(turbine), new(parent, CableTree.None, Cost: 0));
        }
    }
}
