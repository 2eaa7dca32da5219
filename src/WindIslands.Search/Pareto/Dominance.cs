namespace WindIslands.Search.Pareto;

/// <summary>Pareto dominance between vectors of objectives, of which less is better.</summary>
internal static class Dominance
{
    public static bool IsNoWorse(double[] a, double[] b)
    {
        for (var i = 0; i < a.Length; i++)
        {
            if (a[i] > b[i])
                return false;
        }
        return true;
    }

    public static bool Dominates(double[] a, double[] b) => IsNoWorse(a, b) && !IsNoWorse(b, a);
}
