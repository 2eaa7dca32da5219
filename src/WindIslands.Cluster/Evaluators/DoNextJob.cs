namespace WindIslands.Cluster.Evaluators;

/// <summary>Tells an evaluator to take a job from its node's queue.</summary>
internal sealed record DoNextJob
{
    public static DoNextJob Instance { get; } = new();
}
