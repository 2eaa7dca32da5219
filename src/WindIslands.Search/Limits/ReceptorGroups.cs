using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Limits;

/// <summary>
/// Receptors in groups that face the same part of the site. A move then needs to follow only one of each group, however
/// many receptors there are.
/// </summary>
internal static class ReceptorGroups
{
    private const int MostGroups = 32;

    /// <summary>Each new group forms round the receptor that is farthest from the others' (Gonzalez, 1985).</summary>
    public static T[][] Of<T>(T[] receptors, Func<T, Point> positionOf, Bounds site)
    {
        if (receptors.Length <= MostGroups)
            return Array.ConvertAll(receptors, receptor => new[] { receptor });

        var faced = Array.ConvertAll(receptors, receptor => site.Nearest(positionOf(receptor)));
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
