using WindIslands.Farm.Energy;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Where wakes add turbulence, a turbine that stands in one casts a weaker one of its own. No sum over pairs can follow
/// that, so the guide gives back a share Most·d/(d + HalfDeficit) of the wakes that a turbine casts in a deficit d.
/// </summary>
/// <param name="Most">The share in the deepest wakes.</param>
/// <param name="HalfDeficit">The deficit at which the share is half that.</param>
internal sealed record TurbulentRecovery(double Most, double HalfDeficit)
{
    /// <summary>
    /// Of several wakes only the strongest adds turbulence, so a sum of them gives back less than one as deep. This
    /// figure is empirical.
    /// </summary>
    private const double StrongestShare = 0.85;

    // The places of the turbine upstream, in diameters.
    private const double Nearest = 4;
    private const double DistanceRatio = 1.4;
    private const int Distances = 8;
    private const double StepAside = 0.1;
    private const int StepsAside = 40;

    private static readonly double[] HalfDeficits = [0.01, 0.015, 0.022, 0.033, 0.05, 0.075, 0.11, 0.17, 0.25, 0.5];

    /// <summary>
    /// Fits both figures to the wake model itself, by least squares over places of one turbine upstream.
    /// </summary>
    /// <param name="free">The state of a turbine in no wake.</param>
    public static TurbulentRecovery Of(TurbineModel turbine, WakeSource free)
    {
        var samples = (
            from step in Enumerable.Range(0, Distances)
            from aside in Enumerable.Range(0, StepsAside)
            select Sample(turbine, free, Nearest * Portable.Pow(DistanceRatio, step), (aside + 0.5) * StepAside)
        ).ToArray();
        var shares = Array.ConvertAll(samples, sample => sample.Share);
        return HalfDeficits.Select(FitFor).MaxBy(fit => fit.Explained).Recovery;

        (TurbulentRecovery Recovery, double Explained) FitFor(double half)
        {
            const double LeastDivisor = 1e-12;
            var shape = Array.ConvertAll(samples, sample => sample.Deficit / (sample.Deficit + half));
            var overlap = LeastSquares.Dot(shape, shares);
            var most = overlap / Math.Max(LeastSquares.Dot(shape, shape), LeastDivisor);
            return (new(StrongestShare * most, half), most * overlap);
        }
    }

    public double ShareAt(double deficit) => Most * deficit / (deficit + HalfDeficit);

    private static (double Deficit, double Share) Sample(
        TurbineModel turbine,
        WakeSource free,
        double downwind,
        double aside
    )
    {
        var (wake, type) = (turbine.Wake, turbine.Type);
        var target = WakeTarget.Between(type, type, downwind * type.Diameter, aside * type.Diameter);
        var deficit = wake.Deficit.At(free, target);
        var radius = wake.Deficit.Radius(free, target.Downwind);
        var added = wake.AddedTurbulence.At(free.Thrust, free.Turbulence, type.Diameter, radius, target);
        var stirred = free with { Turbulence = Math.Sqrt(free.Turbulence * free.Turbulence + added * added) };
        var slowing = wake.Scale == DeficitScale.SourceWakedSpeed ? 1 - deficit : 1;
        return (deficit, 1 - slowing * WakeSize.Ratio(turbine, stirred, free));
    }
}
