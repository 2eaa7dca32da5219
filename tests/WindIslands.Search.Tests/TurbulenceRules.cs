using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Tests;

/// <summary>The limit on effective turbulence, degree by degree, with none of the product's code for it.</summary>
internal static class TurbulenceRules
{
    /// <summary>
    /// Each turbine that has a class is within its limit, or no worse than among the standing ones alone.
    /// </summary>
    public static void AssertKept(Study study, Layout farm)
    {
        Layout all = [.. farm, .. study.Site.Neighbours];
        var standing = study.Standing();
        foreach (var turbine in all.Where(turbine => study.Types()[turbine.Type].Class is not null))
        {
            var before = standing.Contains(turbine) ? Ratio(study, turbine, standing) : 0;
            Assert.InRange(Ratio(study, turbine, all), 0, Math.Max(1, before) + 1e-8);
        }
    }

    /// <summary>For a study with a Weibull rose or a resource grid, and no deviation of its turbulence.</summary>
    public static double Ratio(Study study, Turbine turbine, Layout all)
    {
        var types = study.Types();
        var (own, m) = (types[turbine.Type], types[turbine.Type].Wohler ?? 10);
        var rose = study.WindResource().At(turbine.Position, own.HubHeight).OwnRose;
        var (slowest, fastest) = own.Class.Wind switch
        {
            WindClass.I => (10, 20),
            WindClass.II => (9, 17),
            _ => (8, 15),
        };
        var reference = 0.12 + 0.02 * (int)own.Class.Category;
        var near = all.Where(other => other != turbine && DiametersFrom(other) < 10).ToArray();
        var upwind = Enumerable
            .Range(0, 360)
            .Select(degree => near.Where(other => Faces(other, degree)).ToArray())
            .ToArray();
        return Enumerable.Range(slowest, fastest - slowest + 1).Max(v => Effective(v) / (reference * (0.75 + 5.6 / v)));

        double DiametersFrom(Turbine other) => other.Position.DistanceTo(turbine.Position) / types[other.Type].Diameter;

        bool Faces(Turbine other, int degree)
        {
            var (east, north) = other.Position - turbine.Position;
            return Math.Abs(Math.IEEERemainder(Math.Atan2(east, north) * 180 / Math.PI - degree, 360)) < 10.8;
        }

        double Effective(int v)
        {
            var ambient = study.Turbulence.At(v) * (0.75 * v + 5.6) / (0.75 * v + 3.8);
            double sum = 0,
                total = 0;
            for (var degree = 0; degree < 360; degree++)
            {
                var added = 0.0;
                foreach (var other in upwind[degree])
                    added = Math.Max(
                        added,
                        1 / (1.5 + 0.8 * DiametersFrom(other) / Math.Sqrt(types[other.Type].Thrust.At(v)))
                    );
                var share =
                    rose[degree].Frequency
                    * (Above(rose[degree].Speeds, v - 0.5) - Above(rose[degree].Speeds, v + 0.5));
                sum += share * Math.Pow(double.Hypot(ambient, added), m);
                total += share;
            }
            return Math.Pow(sum / total, 1 / m);
        }

        static double Above(Weibull speeds, double v) => Math.Exp(-Math.Pow(v / speeds.Scale, speeds.Shape));
    }
}
