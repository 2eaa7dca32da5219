using WindIslands.Search.Operators;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>A part of an anneal, over which the prices and the penalties stay as they are.</summary>
/// <param name="Trials">About how many it makes.</param>
/// <param name="FirstTemperature">In MWh a year.</param>
/// <param name="LastTemperature">Likewise.</param>
/// <param name="Focus">The turbines that it visits.</param>
internal sealed record AnnealStage(
    Scalarisation Aim,
    long Trials,
    double FirstTemperature,
    double LastTemperature,
    Disc Focus
);
