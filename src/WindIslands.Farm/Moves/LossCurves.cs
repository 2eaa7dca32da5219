using WindIslands.Farm.Energy;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Each type's yearly loss in each direction as a function of one number: its combined deficit, with every wake shed at
/// a reference thrust and turbulence.
/// </summary>
internal sealed class LossCurves
{
    public LossCurves(EnergyModel model)
    {
        SpeedCollapse[] types = [.. model.Types.Index().Select(type => new SpeedCollapse(model, type.Index))];
        Sources = Array.ConvertAll(types, type => type.Source);
        Recovery = types[0].Recovery;
        var losses = Array.ConvertAll(types, type => type.SampleLossByDirection());
        var basis = new LossBasis([.. losses.SelectMany(byDirection => byDirection)]);
        Knots = basis.Knots;
        Coefficients = Array.ConvertAll(losses, byDirection => Array.ConvertAll(byDirection, basis.Fit));
    }

    /// <summary>By type: the state in which a turbine is taken to shed its wake.</summary>
    public WakeSource[] Sources { get; }

    /// <summary>That of the first type, which stands for all. Null where wakes add no turbulence.</summary>
    public TurbulentRecovery? Recovery { get; }

    public double[] Knots { get; }

    /// <summary>
    /// By type and direction of the rose: MWh a year per unit of each term of the <see cref="LossBasis"/>.
    /// </summary>
    public double[][][] Coefficients { get; }

    /// <summary>By direction of the rose: the first type's loss at a typical deficit, over that deficit.</summary>
    public IEnumerable<double> TypicalSlopes()
    {
        const double Deficit = SpeedCollapse.TypicalDeficit;
        double[] terms = [1, Deficit, Deficit * Deficit, .. Knots.Select(knot => Math.Min(1, knot / Deficit))];
        return Coefficients[0].Select(coefficients => LeastSquares.Dot(coefficients, terms));
    }
}
