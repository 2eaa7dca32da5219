using System.Runtime.CompilerServices;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Prices one more turbine beside some that stay, in O(N) for each place that is tried.</summary>
internal sealed class MovePricer(Scalarisation scalarisation, MovingLayout layout)
{
    private readonly FarmCost _cost = layout.Cost;
    private readonly bool _isFree = scalarisation.Prices.Length == 0;
    private readonly bool _dependsOnPlace = scalarisation.DependsOn != Dependence.Count;
    private readonly ICableEstimate? _cable = scalarisation.DependsOn == Dependence.Cable ? layout.Cable : null;

    /// <summary>Those that stay, and then the one on trial.</summary>
    private readonly Turbine[] _turbines = new Turbine[scalarisation.Counts.Max + 1];

    /// <summary>Of those that stay. A foundation is dear to price, and few of them change from visit to visit.</summary>
    private readonly OwnCost[] _ownCosts = new OwnCost[scalarisation.Counts.Max];

    private int _staying;
    private OwnCost _ownOfStaying;
    private CableTotal _cableOfStaying;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep(ReadOnlySpan<Turbine> staying)
    {
        if (_isFree)
            return;
        _ownOfStaying = default;
        for (var i = 0; i < staying.Length; i++)
        {
            if (i >= _staying || _turbines[i] != staying[i])
                (_turbines[i], _ownCosts[i]) = (staying[i], _cost.OwnCostOf(staying[i]));
            _ownOfStaying += _ownCosts[i];
        }
        _staying = staying.Length;
        _cableOfStaying = _cable?.Of(staying) ?? default;
    }

    /// <summary>
    /// The price with the turbine. One that is the same in every place is left out here, and credited in
    /// <see cref="PriceWithout"/>, which spares working it out for each trial.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceWith(Turbine turbine) => _dependsOnPlace ? FullPriceWith(turbine) : 0;

    /// <summary>The price without the turbine, on the same footing as <see cref="PriceWith"/>.</summary>
    public double PriceWithout(Turbine turbine)
    {
        if (_isFree)
            return 0;
        var price = PriceOf(_staying, _ownOfStaying, _cableOfStaying);
        return _dependsOnPlace ? price : price - FullPriceWith(turbine);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FullPriceWith(Turbine turbine)
    {
        _turbines[_staying] = turbine;
        return PriceOf(_staying + 1, _ownOfStaying + _cost.OwnCostOf(turbine), _cable?.With(turbine) ?? default);
    }

    private double PriceOf(int count, OwnCost own, CableTotal cable) =>
        scalarisation.PriceOf(new(_turbines.AsSpan(0, count), _cost.Of(count, own, cable)));
}
