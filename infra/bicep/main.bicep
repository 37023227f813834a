metadata description = 'Lineup on a Flex Consumption function app, with its storage, monitoring and order-list events.'

@description('The start of every resource name: lower-case letters and digits.')
@minLength(3)
@maxLength(11)
param name string = 'lineup'

@description('A region that offers Flex Consumption.')
param location string = resourceGroup().location

@description('The size of an instance. It runs one activity either way and is billed whole, so take 4096 MB only for the memory.')
@allowed([2048, 4096])
param instanceMemoryMB int = 2048

@description('The most instances that may solve at once.')
@minValue(1)
@maxValue(1000)
param maximumInstanceCount int = 40

@description('Instances kept warm for orchestrations and activities. They spare a run the cold start, and are billed while idle.')
@minValue(0)
param alwaysReadyInstanceCount int = 0

@description('The ways in for orders that keep an instance warm. Any of them also warms the replanning. Each instance is billed while idle.')
param warmInputs ('http' | 'order-events' | 'order-lists')[] = []

@description('The cores of a run that names neither threads nor islands.')
@minValue(1)
@maxValue(256)
param coresPerRun int = 2

@description('Runs that may be queued or running at once.')
@minValue(1)
param mostOpenRuns int = 200

@description('Days for which a run and its result are kept.')
@minValue(1)
param keepResultsDays int = 90

@description('Further app settings, such as Lineup__Rates__UsdPerGbSecond.')
param extraSettings { *: string } = {}

var uniqueName = '${name}${uniqueString(resourceGroup().id)}'

module storage 'storage.bicep' = {
  params: { name: uniqueName, location: location }
}

module identity 'identity.bicep' = {
  params: { name: name, location: location, storageName: storage.outputs.name }
}

module monitoring 'monitoring.bicep' = {
  params: { name: name, location: location }
}

module deadLetters 'dead-letters.bicep' = {
  params: { name: '${name}${uniqueString(resourceGroup().id, 'dead-letters')}', location: location }
}

module orderLists 'order-lists.bicep' = {
  params: {
    name: name
    location: location
    storageName: storage.outputs.name
    deadLetterStorageName: deadLetters.outputs.name
    deadLetterContainer: deadLetters.outputs.container
  }
}

module app 'app.bicep' = {
  params: {
    name: uniqueName
    location: location
    identityName: identity.outputs.name
    storageName: storage.outputs.name
    packageContainer: storage.outputs.packageContainer
    insightsName: monitoring.outputs.name
    instanceMemoryMB: instanceMemoryMB
    maximumInstanceCount: maximumInstanceCount
    alwaysReadyInstanceCount: alwaysReadyInstanceCount
    warmInputs: warmInputs
    coresPerRun: coresPerRun
    mostOpenRuns: mostOpenRuns
    keepResultsDays: keepResultsDays
    extraSettings: extraSettings
  }
}

output appName string = app.outputs.name
output api string = app.outputs.api
output storageName string = storage.outputs.name
output deadLetterStorageName string = deadLetters.outputs.name
