package lore.platform.monitoring;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import io.opentelemetry.exporter.otlp.http.trace.OtlpHttpSpanExporter;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.common.vertx.VertxContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import lore.core.Environment;
import lore.platform.Faults;
import lore.platform.Service;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/**
 * One OpenTelemetry trace for a revision, from the request that makes it through every service. The context travels in
 * the event itself, and so lasts through the outbox and the dead letters. Spans are sent only to LORE_OTLP_ENDPOINT.
 */
@Singleton
public final class Traces {
    private static final TextMapPropagator W3C = W3CTraceContextPropagator.getInstance();
    private static final String CALLER = "lore.caller";
    private static final int BEFORE_ROUTES = 900;

    private final SdkTracerProvider provider = provider();
    private final Tracer tracer = provider.get("lore");

    private static SdkTracerProvider provider() {
        Attributes name = Attributes.of(
                AttributeKey.stringKey("service.name"), Service.current().word() + "-service");
        SdkTracerProviderBuilder builder = SdkTracerProvider.builder().addResource(Resource.create(name));
        Environment.find("LORE_OTLP_ENDPOINT")
                .map(address -> address.strip().replaceFirst("(/v1/traces)?/?$", "/v1/traces"))
                .map(address ->
                        OtlpHttpSpanExporter.builder().setEndpoint(address).build())
                .ifPresent(exporter -> builder.addSpanProcessor(
                        BatchSpanProcessor.builder(exporter).build()));
        return builder.build();
    }

    /** The attributes that carry the trace on in an event for this topic. */
    public Map<String, String> sending(String topic) {
        Context parent = Span.current().getSpanContext().isValid() || !VertxContext.isOnDuplicatedContext()
                ? Context.current()
                : ContextLocals.get(CALLER, Context.root());
        Span span = tracer.spanBuilder("send " + topic)
                .setSpanKind(SpanKind.PRODUCER)
                .setParent(parent)
                .startSpan();
        Map<String, String> attributes = new HashMap<>();
        W3C.inject(parent.with(span), attributes, (unused, name, value) -> attributes.put(name, value));
        span.end();
        return attributes;
    }

    /** Handles an event in the trace that its attributes name. What the work logs names that trace. */
    public void receiving(String topic, Function<String, @Nullable String> attributes, Runnable work) {
        Span span = tracer.spanBuilder("process " + topic)
                .setSpanKind(SpanKind.CONSUMER)
                .setParent(contextIn(attributes))
                .startSpan();
        MDC.put("traceId", span.getSpanContext().getTraceId());
        try {
            boolean unused = within(span, () -> {
                work.run();
                return true;
            });
        } finally {
            MDC.clear();
        }
    }

    /** Says what the event in hand is about, in its span and its log lines. */
    public static void note(String name, Object value) {
        Span.current().setAttribute("lore." + name, value.toString());
        MDC.put(name, value.toString());
    }

    public static void failed(Throwable fault) {
        Span.current().setStatus(StatusCode.ERROR, Faults.describe(fault));
    }

    <T> T stage(String name, Supplier<T> work) {
        MDC.put("stage", name);
        try {
            return within(tracer.spanBuilder("stage " + name).startSpan(), work);
        } finally {
            MDC.remove("stage");
        }
    }

    private static <T> T within(Span span, Supplier<T> work) {
        try (Scope unused = span.makeCurrent()) {
            return work.get();
        } catch (RuntimeException | Error e) {
            span.setStatus(StatusCode.ERROR, Faults.describe(e));
            throw e;
        } finally {
            span.end();
        }
    }

    private static Context contextIn(Function<String, @Nullable String> attributes) {
        return W3C.extract(Context.root(), "", new TextMapGetter<>() {
            @Override
            public Iterable<String> keys(String unused) {
                return W3C.fields();
            }

            @Override
            public @Nullable String get(@Nullable String unused, String name) {
                return attributes.apply(name);
            }
        });
    }

    /** The events that a request causes join the trace in its traceparent header. */
    void install(@Observes Filters filters) {
        filters.register(
                call -> {
                    ContextLocals.put(CALLER, contextIn(call.request()::getHeader));
                    call.next();
                },
                BEFORE_ROUTES);
    }

    void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event) {
        provider.shutdown().join(2, TimeUnit.SECONDS);
    }
}
