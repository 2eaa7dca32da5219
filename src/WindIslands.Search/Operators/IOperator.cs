using WindIslands.Search.Randomness;

namespace WindIslands.Search.Operators;

/// <summary>One way to make something new from what is at hand.</summary>
internal interface IOperator<in TInput, out TOutput>
{
    bool AppliesTo(TInput input) => true;

    TOutput Apply(TInput input, RandomStream random);
}
