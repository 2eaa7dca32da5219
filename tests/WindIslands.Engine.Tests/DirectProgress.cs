namespace WindIslands.Engine.Tests;

/// <summary>Unlike <see cref="Progress{T}"/>, it handles each report before it returns.</summary>
internal sealed class DirectProgress(Action<RunProgress> handle) : IProgress<RunProgress>
{
    public void Report(RunProgress value) => handle(value);
}
