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
        var losses = Array.ConvertAll(types, type => type.SampleLossByDirection());
        var basis = new LossBasis([.. losses.SelectMany(byDirection => byDirection)]);
        Knots = basis.Knots;
        Coefficients = Array.ConvertAll(losses, byDirection => Array.ConvertAll(byDirection, basis.Fit));
    }

    /// <summary>By type: the state in which a turbine is taken to shed its wake.</summary>
    public WakeSource[] Sources { get; }

    public double[] Knots { get; }

    /// <summary>
    /// By type and direction of the rose: MWh a year per unit of each term of the <see cref="LossBasis"/>.
    /// </summary>
    public double[][][] Coefficients { get; }
}
