openapi: 3.1.0
info:
  title: eegflow dashboard API
  version: "1"
  description: >-
    Recordings and predictions from the Kafka topics. Research software, not for diagnosis.
    Times within a recording are seconds from its first sample. Later releases may add fields.
    A parameter that a route does not take is refused with 400.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /
security:
  - {}
  - token: []
paths:
  /api/recordings:
    get:
      operationId: listRecordings
      summary: Live recordings by name, then stalled and finished ones, the newest first
      parameters:
        - $ref: "#/components/parameters/recording"
        - $ref: "#/components/parameters/subject"
        - {name: state, in: query, schema: {$ref: "#/components/schemas/RecordingState"}}
        - {name: search, in: query, description: "Part of the name or subject, in any case", schema: {type: string}}
        - {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, description: All by default, schema: {type: integer, minimum: 1}}
      responses:
        "200":
          description: The recordings that match
          content:
            application/json:
              schema:
                type: object
                required: [total, recordings]
                properties:
                  total: {type: integer, description: Matches before offset and limit}
                  recordings: {type: array, items: {$ref: "#/components/schemas/Recording"}}
        default: {$ref: "#/components/responses/Error"}

  /api/predictions:
    get:
      operationId: listPredictions
      summary: The predictions that Kafka holds, in order for each recording and classifier
      parameters:
        - $ref: "#/components/parameters/recording"
        - $ref: "#/components/parameters/run"
        - $ref: "#/components/parameters/subject"
        - $ref: "#/components/parameters/classifier"
        - $ref: "#/components/parameters/model"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/label"
        - $ref: "#/components/parameters/startsFrom"
        - $ref: "#/components/parameters/startsBefore"
        - name: since
          in: query
          description: Only what reached Kafka at or after this time. Not together with `after`.
          schema: {type: string, format: date-time}
        - $ref: "#/components/parameters/after"
        - name: limit
          in: query
          description: The size of a page. JSON takes 1000 by default; CSV without a limit is not paged.
          schema: {type: integer, minimum: 1, maximum: 10000}
        - name: format
          in: query
          description: "`Accept: text/csv` also chooses CSV."
          schema: {type: string, enum: [json, csv], default: json}
      responses:
        "200":
          description: A page. It may be short, or even empty, although more follows.
          headers:
            Link:
              description: The next page as `rel="next"`, if there is one
              schema: {type: string}
          content:
            application/json:
              schema:
                type: object
                required: [predictions, cursor, more, gap]
                properties:
                  predictions: {type: array, items: {$ref: "#/components/schemas/Prediction"}}
                  cursor: {type: string, description: Pass as `after` for the next page or to the stream}
                  more: {type: boolean, description: Whether another page follows}
                  gap: {type: boolean, description: Whether predictions after the given cursor had expired}
            text/csv:
              schema:
                type: string
                description: The table of `eegflow predict`
                examples: ["recording,classifier,start,end,label,score\nbed-1,knn,0,2,rest,0.8\n"]
        default: {$ref: "#/components/responses/Error"}

  /api/predictions/stream:
    get:
      operationId: streamPredictions
      summary: Predictions as server-sent events, from now or from an earlier event
      parameters:
        - $ref: "#/components/parameters/recording"
        - $ref: "#/components/parameters/run"
        - $ref: "#/components/parameters/subject"
        - $ref: "#/components/parameters/classifier"
        - $ref: "#/components/parameters/model"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/label"
        - $ref: "#/components/parameters/startsFrom"
        - $ref: "#/components/parameters/startsBefore"
        - $ref: "#/components/parameters/after"
        - name: Last-Event-ID
          in: header
          description: Goes on after this event, on any copy of the dashboard. It overrules `after`.
          schema: {type: string}
      responses:
        "200":
          description: >-
            An unnamed event for each prediction, whose data is a Prediction. An event named `gap`
            says that Kafka no longer holds what came after the last id. An id without data opens
            the stream, and follows every 10 s without an event.
          content:
            text/event-stream:
              schema: {type: string}
        default: {$ref: "#/components/responses/Error"}

  /api/recording:
    get:
      operationId: getRecording
      summary: One recording's channels and gaps, and how far each classifier has come
      parameters:
        - $ref: "#/components/parameters/theRecording"
        - $ref: "#/components/parameters/theRun"
      responses:
        "200":
          description: The recording
          content:
            application/json:
              schema:
                type: object
                required: [summary, channels, gaps, lanes]
                properties:
                  summary: {$ref: "#/components/schemas/Recording"}
                  channels: {type: array, items: {type: string}}
                  gaps:
                    type: array
                    description: The latest 200. A break with no time missing has a duration of 0.
                    items:
                      type: object
                      required: [start, duration]
                      properties: {start: {type: number}, duration: {type: number}}
                  lanes:
                    type: array
                    items:
                      type: object
                      required: [classifier, end]
                      properties:
                        classifier: {type: string, description: NAME/CLASSIFIER for a named model}
                        end: {type: number, description: The end of its latest window}
        default: {$ref: "#/components/responses/Error"}

  /api/samples:
    get:
      operationId: getSamples
      summary: Unfiltered samples, at most 1,000,000 over all channels, and marks on bad channels
      parameters:
        - $ref: "#/components/parameters/theRecording"
        - $ref: "#/components/parameters/theRun"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
      responses:
        "200":
          description: The samples
          content:
            application/json:
              schema:
                type: object
                required: [firstSample, length, samples, marks]
                properties:
                  firstSample: {type: integer}
                  length: {type: integer, description: Samples a channel}
                  samples:
                    type: string
                    contentEncoding: base64
                    description: Microvolts as little-endian float32, channel after channel; NaN where none came
                  marks:
                    type: array
                    items:
                      type: object
                      required: [channel, start, end, kind]
                      properties:
                        channel: {type: integer, description: "Its place among the channels, from 0"}
                        start: {type: number}
                        end: {type: number}
                        kind: {type: string, enum: [flat, clipped, noisy]}
        default: {$ref: "#/components/responses/Error"}

  /api/timeline:
    get:
      operationId: getTimeline
      summary: The events and each classifier's windows that touch a stretch of at most 600 s
      parameters:
        - $ref: "#/components/parameters/theRecording"
        - $ref: "#/components/parameters/theRun"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
      responses:
        "200":
          description: The events and lanes
          content:
            application/json:
              schema:
                type: object
                required: [events, lanes]
                properties:
                  events:
                    type: array
                    items:
                      type: object
                      required: [onset, duration, text]
                      properties: {onset: {type: number}, duration: {type: number}, text: {type: string}}
                  lanes: {type: array, items: {$ref: "#/components/schemas/Lane"}}
        default: {$ref: "#/components/responses/Error"}

  /api/comparison:
    get:
      operationId: compareClassifiers
      summary: Running scores and agreement, on one recording or, without a name, on all
      parameters:
        - $ref: "#/components/parameters/recording"
        - $ref: "#/components/parameters/theRun"
      responses:
        "200":
          description: The comparison
          content:
            application/json:
              schema:
                type: object
                required: [scores, agreement]
                properties:
                  scores:
                    type: array
                    description: By classifier, and then from the earliest deployed model to the latest
                    items: {$ref: "#/components/schemas/Score"}
                  agreement:
                    type: array
                    items:
                      type: object
                      required: [first, second, share, seconds]
                      properties:
                        first: {type: string}
                        second: {type: string}
                        share: {type: number, description: The part of those seconds with the same label}
                        seconds: {type: number, description: The time for which both gave a label}
        default: {$ref: "#/components/responses/Error"}

  /api/pipeline:
    get:
      operationId: getPipeline
      summary: The deployed models, the stages and the dead letters
      responses:
        "200":
          description: The pipeline, at most a few seconds ago
          content:
            application/json:
              schema:
                type: object
                required: [kafka, rebuilding, models, stages, deadLetters]
                properties:
                  kafka:
                    type: object
                    required: [address, reachable]
                    properties: {address: {type: string}, reachable: {type: boolean}}
                  rebuilding: {type: boolean, description: True while the view is being read from the topics}
                  models: {type: array, items: {$ref: "#/components/schemas/Model"}}
                  stages: {type: array, items: {$ref: "#/components/schemas/Stage"}}
                  deadLetters:
                    type: object
                    required: [total, newest]
                    properties:
                      total: {type: integer}
                      newest: {type: array, items: {$ref: "#/components/schemas/DeadLetter"}}
        default: {$ref: "#/components/responses/Error"}

  /api/openapi.yaml:
    get:
      operationId: describeApi
      summary: This file
      responses:
        "200":
          description: This file
          content:
            application/yaml:
              schema: {type: string}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Required if the service was given a token}

  parameters:
    recording: {name: recording, in: query, description: Only this recording, schema: {type: string}}
    run: {name: run, in: query, description: Only this sending of a recording, schema: {type: string}}
    subject: {name: subject, in: query, schema: {type: string}}
    classifier: {name: classifier, in: query, schema: {type: string}}
    model: {name: model, in: query, description: Only the model with this id, schema: {type: string}}
    name: {name: name, in: query, description: Only the model deployed under this name, schema: {type: string}}
    label: {name: label, in: query, description: Only this predicted label, schema: {type: string}}
    startsFrom: {name: from, in: query, description: Only windows that start at or after this, schema: {type: number, minimum: 0}}
    startsBefore: {name: to, in: query, description: Only windows that start before this, schema: {type: number, minimum: 0}}
    after:
      name: after
      in: query
      description: An event's id, a page's cursor, or `start` for the oldest prediction that Kafka holds
      schema: {type: string}
    theRecording: {name: recording, in: query, required: true, schema: {type: string}}
    theRun: {name: run, in: query, description: The newest by default, schema: {type: string}}
    from: {name: from, in: query, required: true, schema: {type: number, minimum: 0}}
    to: {name: to, in: query, required: true, schema: {type: number, minimum: 0}}

  responses:
    Error:
      description: >-
        400 a bad parameter, 401 no token, 403 a foreign Host or Origin, 404 no such recording,
        429 too many requests, 503 Kafka does not answer or there are too many subscribers
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties: {error: {type: string}}

  schemas:
    RecordingState:
      type: string
      enum: [live, stalled, finished]
      description: Stalled means not ended, and no samples for 5 s or three blocks' time, whichever is longer

    Recording:
      type: object
      required: [recording, run, subject, label, state, channelCount, rate, start, end, gapCount, predictions, startedAt, silentSeconds, unfamiliar]
      properties:
        recording: {type: string}
        run: {type: string, description: Tells one sending of a recording from another}
        subject: {type: [string, "null"]}
        label: {type: [string, "null"], description: The true label of the whole recording}
        state: {$ref: "#/components/schemas/RecordingState"}
        channelCount: {type: integer, description: 0 if no samples are known}
        rate: {type: [number, "null"], description: Hz; null if no samples are known}
        start: {type: number, description: The time of the oldest known sample}
        end: {type: number, description: The time after the newest sample}
        gapCount: {type: integer}
        predictions: {type: integer, description: Over all classifiers}
        startedAt: {type: string, format: date-time, description: When its oldest known message reached Kafka}
        silentSeconds: {type: number, description: Since its last samples came}
        unfamiliar: {type: [string, "null"], description: "As in Prediction, for the latest windows; cut after 300 characters"}

    Prediction:
      type: object
      required: [recording, run, subject, classifier, model, name, index, segment, start, end, label, score, scores, problem, artifact, unfamiliar, trueLabel, time]
      properties:
        recording: {type: string}
        run: {type: string}
        subject: {type: [string, "null"]}
        classifier: {type: string}
        model: {type: string, description: The model's id}
        name: {type: [string, "null"], description: The name given with `deploy --name`}
        index: {type: integer, description: Counts the run's windows from 0}
        segment: {type: integer, description: Counts the gaps before the window}
        start: {type: number}
        end: {type: number}
        label: {type: [string, "null"], description: A class or `unsure`; null if the window has a problem}
        score: {type: [number, "null"], description: "The highest class score, from 0 to 1"}
        scores: {type: object, additionalProperties: {type: number}, description: Each class's score}
        problem: {type: [string, "null"], description: Why the window has no label}
        artifact: {type: [string, "null"], description: What is wrong with a window that has a label all the same}
        unfamiliar: {type: [string, "null"], description: Why the signal is unlike the training data}
        trueLabel: {type: [string, "null"]}
        time: {type: string, format: date-time, description: When it reached Kafka}

    Lane:
      type: object
      required: [classifier, cells]
      properties:
        classifier: {type: string, description: NAME/CLASSIFIER for a named model}
        cells:
          type: array
          description: Its windows by their end, with fields as in Prediction
          items:
            type: object
            required: [start, end, label, score, problem, unfamiliar, trueLabel]
            properties:
              start: {type: number}
              end: {type: number}
              label: {type: [string, "null"]}
              score: {type: [number, "null"]}
              problem: {type: [string, "null"]}
              unfamiliar: {type: [string, "null"]}
              trueLabel: {type: [string, "null"]}

    Score:
      type: object
      required: [classifier, model, windows, skipped, labelled, accuracy, balancedAccuracy, confusion, latency, training, trend]
      properties:
        classifier: {type: string, description: NAME/CLASSIFIER for a named model}
        model: {type: string}
        windows: {type: integer}
        skipped: {type: integer, description: "Windows with a problem, and so without a label"}
        labelled: {type: integer, description: Windows with both a label and a true label}
        accuracy: {type: [number, "null"], description: Of the labelled windows; `unsure` counts as wrong}
        balancedAccuracy: {type: [number, "null"], description: The mean recall of the true labels so far}
        confusion:
          type: array
          items:
            type: object
            required: [trueLabel, label, count]
            properties: {trueLabel: {type: string}, label: {type: string}, count: {type: integer}}
        latency:
          type: [object, "null"]
          description: >-
            Milliseconds from the sending of a window's last samples to Kafka's taking its
            prediction, over the latest 100 windows of each recording
          required: [median, p99]
          properties: {median: {type: number}, p99: {type: number}}
        training:
          type: string
          enum: [recording, subject, "no", unknown]
          description: Whether a recording, or else its subject, was in the model's training data
        trend:
          type: array
          description: The accuracy up to each time; empty for more than one recording
          items:
            type: object
            required: [time, accuracy]
            properties: {time: {type: number}, accuracy: {type: number}}

    Model:
      type: object
      required: [id, name, deployedAs, subject, deployedAt, classifiers, classes, trainingRecordings, trainingSubjects]
      properties:
        id: {type: string}
        name: {type: string}
        deployedAs: {type: [string, "null"], description: The name given with `deploy --name`}
        subject: {type: [string, "null"], description: Null for the general model}
        deployedAt: {type: string, format: date-time}
        classifiers: {type: array, items: {type: string}}
        classes: {type: array, items: {type: string}}
        trainingRecordings: {type: integer}
        trainingSubjects: {type: integer}

    Stage:
      type: object
      description: A running stage, or the topic of samples
      required: [id, name, kind, type, upstream, state, rate, lag, deadLetters]
      properties:
        id: {type: string, description: Its consumer group}
        name: {type: string}
        kind: {type: string, enum: [samples, windows, features, classifiers, episodes]}
        type: {type: string, description: Its method}
        upstream: {type: [string, "null"], description: The id of what feeds it}
        state:
          type: string
          enum: [running, idle, stalled, unhosted]
          description: Stalled is 15 s with lag and no progress; unhosted is 15 s without a service
        rate: {type: [number, "null"], description: "Offsets read a second, over 5 s"}
        lag: {type: [integer, "null"], description: Offsets still to read}
        deadLetters: {type: integer}

    DeadLetter:
      type: object
      required: [time, stage, recording, reason]
      properties:
        time: {type: string, format: date-time}
        stage: {type: string, description: The stage's name}
        recording: {type: [string, "null"]}
        reason: {type: string}
