using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>A quick stand-in for a layout's network, by which the search prices its moves.</summary>
internal interface ICableEstimate
{
    /// <param name="layout">The search's turbines as they stand.</param>
    CableTotal Of(ReadOnlySpan<Turbine> layout);

    /// <summary>Of the layout that was last asked about, with one more turbine.</summary>
    CableTotal With(Turbine turbine);
}
