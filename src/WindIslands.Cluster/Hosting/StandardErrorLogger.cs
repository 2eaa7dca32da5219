using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;

namespace WindIslands.Cluster.Hosting;

/// <summary>Akka's own logger writes to standard output, which belongs to the result.</summary>
internal sealed class StandardErrorLogger : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    public StandardErrorLogger()
    {
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(entry => Console.Error.WriteLine(entry));
    }
}
