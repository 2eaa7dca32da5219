using WindIslands.Farm.Energy;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// The plain form of what the guide sums: one turbine's wake at another, as a term of the superposition.
/// </summary>
/// <param name="sources">By type, the state in which a turbine sheds its wake.</param>
internal sealed class PairTerms(EnergyModel model, WakeSource[] sources)
{
    /// <summary>
    /// What turns a source's deficit into a share of the target's free speed, which may be at another height.
    /// </summary>
    public double SpeedRatio(int sourceType, int targetType) =>
        model.Wake.Scale == DeficitScale.TargetFreeSpeed
            ? 1
            : model.TypicalFreeStream(sourceType).SpeedUps[0] / model.TypicalFreeStream(targetType).SpeedUps[0];

    public double At(int sourceType, int targetType, double downwind, double aside)
    {
        var source = model.Types[sourceType];
        var target = WakeTarget.Between(source.Type, model.Types[targetType].Type, downwind, aside);
        var deficit = source.Wake.Deficit.At(sources[sourceType], target) * SpeedRatio(sourceType, targetType);
        return model.Wake.Superposition.Term(deficit);
    }
}
