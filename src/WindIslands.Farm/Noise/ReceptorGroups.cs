using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Noise;

/// <summary>
/// The receptors that a farm could make too loud, in groups that face the same part of the site. A move then needs to
/// follow only the loudest of each group, however many receptors there are.
/// </summary>
internal sealed class ReceptorGroups
{
    private const int MostGroups = 32;

    /// <summary>The ground can make sound a little louder further off.</summary>
    private const double Allowance = 1.25;

    /// <param name="standing">The turbines that the search does not move.</param>
    /// <param name="placed">The types that it places.</param>
    /// <param name="site">Where it places them.</param>
    public ReceptorGroups(SoundModel model, Layout standing, int[] placed, int mostTurbines, Bounds site)
    {
        Dictionary<double, SoundTable[]> tablesByHeight = [];
        List<(ReceptorLoad Load, double Most)> reached = [];
        foreach (var receptor in model.Receptors)
        {
            var before = model.EnergyAt(receptor, standing);
            var nearest = placed.Max(type => model.Energy(type, receptor.Height, site.DistanceTo(receptor.Position)));
            var most = (before + Allowance * mostTurbines * nearest) / Decibels.ToEnergy(receptor.Limit);
            if (most > 1)
                reached.Add((new(receptor, before, TablesAt(receptor.Height)), most));
        }
        Groups = Grouped([.. reached.OrderByDescending(each => each.Most).Select(each => each.Load)], site);

        SoundTable[] TablesAt(double height)
        {
            if (tablesByHeight.TryGetValue(height, out var tables))
                return tables;
            tables = tablesByHeight[height] = new SoundTable[placed.Max() + 1];
            foreach (var type in placed)
                tables[type] = new(model, type, height);
            return tables;
        }
    }

    /// <summary>In each, the receptor that is most at risk comes first.</summary>
    public ReceptorLoad[][] Groups { get; }

    /// <summary>The shares by which a layout passes the limits, added up.</summary>
    public double Excess(ReadOnlySpan<Turbine> turbines)
    {
        var excess = 0.0;
        foreach (var group in Groups)
        {
            foreach (var receptor in group)
                excess += Math.Max(0, receptor.With(turbines) - 1);
        }
        return excess;
    }

    /// <summary>Each new group forms round the receptor that is farthest from the others' (Gonzalez, 1985).</summary>
    private static ReceptorLoad[][] Grouped(ReceptorLoad[] receptors, Bounds site)
    {
        if (receptors.Length <= MostGroups)
            return Array.ConvertAll(receptors, receptor => new[] { receptor });

        var faced = Array.ConvertAll(receptors, receptor => site.Nearest(receptor.Position));
        var gaps = Array.ConvertAll(receptors, _ => double.PositiveInfinity);
        var groupOf = new int[receptors.Length];
        for (var group = 0; group < MostGroups; group++)
        {
            var centre = faced[Array.IndexOf(gaps, gaps.Max())];
            for (var i = 0; i < receptors.Length; i++)
            {
                if (faced[i].DistanceTo(centre) < gaps[i])
                    (gaps[i], groupOf[i]) = (faced[i].DistanceTo(centre), group);
            }
        }
        return
        [
            .. receptors
                .Index()
                .GroupBy(each => groupOf[each.Index], each => each.Item)
                .Select(group => group.ToArray()),
        ];
    }
}
