using WindIslands.Search.Randomness;

namespace WindIslands.Search.Operators;

/// <summary>Applies one of several operators, drawn by weight among those that apply. Lists can be nested.</summary>
internal sealed class WeightedOperators<TInput, TOutput>(
    params (double Weight, IOperator<TInput, TOutput> Operator)[] entries
) : IOperator<TInput, TOutput>
{
    public bool AppliesTo(TInput input) => Array.Exists(entries, entry => entry.Operator.AppliesTo(input));

    public TOutput Apply(TInput input, RandomStream random)
    {
        var applicable = Array.FindAll(entries, entry => entry.Operator.AppliesTo(input));
        var weights = Array.ConvertAll(applicable, entry => entry.Weight);
        var drawn = applicable.Length == 1 ? 0 : Selection.RouletteWheel(weights, count: 1, random)[0];
        return applicable[drawn].Operator.Apply(input, random);
    }
}

/// <summary>One way to make something new from what is at hand.</summary>
internal interface IOperator<in TInput, out TOutput>
{
    bool AppliesTo(TInput input) => true;

    TOutput Apply(TInput input, RandomStream random);
}
