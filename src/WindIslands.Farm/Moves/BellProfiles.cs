using System.Runtime.Intrinsics;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// A bell-shaped wake's term at another turbine, tabulated by their distance. As the wind turns, the term follows
/// peak·exp(−a·y² − b·y⁴) closely, y being the distance across the wind. Those three numbers take in the rotor average,
/// the hubs' heights and the ground's image, so that any such wake costs the same.
/// </summary>
internal sealed class BellProfiles
{
    /// <summary>
    /// Rows lie evenly in the root of the distance, so that they are closest where wakes change fastest.
    /// </summary>
    public const float RowsPerRootMetre = 2;

    /// <summary>These reach 260 km.</summary>
    public const int Rows = 1024;

    // The curve is fitted where the term has fallen to these shares of its peak.
    private const double InnerShare = 0.6;
    private const double OuterShare = 0.08;

    private const int Bisections = 16;

    /// <summary>
    /// Nearer than this many diameters, which few spacings allow, the profile is held as it is there.
    /// </summary>
    private const double NearestInDiameters = 1;

    private readonly int _types;

    public BellProfiles(EnergyModel model, WakeSource[] sources)
    {
        var terms = new PairTerms(model, sources);
        _types = model.Types.Length;
        Table = new Vector128<float>[_types * _types * Rows];
        Parallel.For(0, _types * _types, pair =>
        {
            var (source, target) = Math.DivRem(pair, _types);
            var nearest =
                NearestInDiameters * Math.Max(model.Types[source].Type.Diameter, model.Types[target].Type.Diameter);
            for (var row = 0; row < Rows; row++)
            {
                var distance = Math.Max(Portable.Square(row / RowsPerRootMetre), nearest);
                Table[FirstRow(source, target) + row] = Fit(TermAt, distance);

                double TermAt(double aside) =>
                    terms.At(source, target, Math.Sqrt(distance * distance - aside * aside), aside);
            }
        });
    }

    /// <summary>By pair of types and row: the peak, a and b.</summary>
    public Vector128<float>[] Table { get; }

    public int FirstRow(int sourceType, int targetType) => (sourceType * _types + targetType) * Rows;

    private static Vector128<float> Fit(Func<double, double> termAt, double distance)
    {
        const double LeastPeak = 1e-20;
        var peak = termAt(0);
        if (peak < LeastPeak)
            return Vector128<float>.Zero;

        // −ln(share)/y² is a + b·y², so two points give both.
        var inner = Portable.Square(AsideAt(InnerShare));
        var outer = Portable.Square(AsideAt(OuterShare));
        var innerRate = -Portable.Log(InnerShare) / inner;
        var outerRate = -Portable.Log(OuterShare) / outer;

        // A negative b would bend the curve up again far from the axis, and a negative a would dent its top.
        var b = outer > inner ? Math.Clamp((outerRate - innerRate) / (outer - inner), 0, innerRate / inner) : 0;
        return Vector128.Create((float)peak, (float)(innerRate - b * inner), (float)b, 0);

        double AsideAt(double share)
        {
            // The wake is far narrower than the distance, so the search starts from its own width.
            var beyond = 1.0;
            while (beyond < distance / 2 && termAt(beyond) > share * peak)
                beyond *= 2;
            var within = 0.0;
            for (var step = 0; step < Bisections; step++)
            {
                var middle = (within + beyond) / 2;
                if (termAt(middle) > share * peak)
                    within = middle;
                else
                    beyond = middle;
            }
            return beyond;
        }
    }
}
