using WindIslands.Search.Operators;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// How the layout in a workspace's scorer is changed during one job: turbine by turbine, or as a lattice.
/// </summary>
internal interface IMoves
{
    /// <summary>The candidates scored so far.</summary>
    long Trials { get; }

    /// <summary>The typical step in metres, which an offspring keeps from one generation to the next.</summary>
    double Step { get; }

    /// <summary>Fewer exact evaluations than this are better spent on the next offspring.</summary>
    int FewestPolishingRounds { get; }

    /// <summary>Puts a new offspring's first layout into the scorer.</summary>
    /// <param name="latticeTrials">What it may spend on looking for a lattice.</param>
    void Initialise(Offspring offspring, long latticeTrials);

    void Anneal(AnnealStage stage);

    /// <summary>Makes one small move that the guide finds about as good as standing still.</summary>
    /// <param name="temperatureScale">The study's.</param>
    void Stir(Scalarisation aim, double temperatureScale);
}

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
